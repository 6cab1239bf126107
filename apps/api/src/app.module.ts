import { Module, type DynamicModule } from '@nestjs/common';
import type { OpenAPIObject } from '@nestjs/swagger';
import { AuthModule, type Exchange, type User } from '@partywall/auth';
import {
  byCustomDomain,
  byPath,
  bySubdomain,
  TenancyModule,
  type SharedStore,
  type TenantStrategy,
} from '@partywall/tenancy';
import type { DestinationStream } from 'pino';
import { AddressesModule } from './addresses/addresses.module.js';
import { AuditModule } from './audit/audit.module.js';
import { Connections } from './connections/connections.js';
import { BackupsModule } from './backups/backups.module.js';
import { ConnectionsModule } from './connections/connections.module.js';
import { ControlPlane } from './database/control-plane.js';
import { DeletionModule } from './deletion/deletion.module.js';
import { EventsModule } from './events/events.module.js';
import { ExportModule } from './export/export.module.js';
import { FairnessModule } from './fairness/fairness.module.js';
import { RequestLimits } from './fairness/request-limits.js';
import { HealthController } from './health/health.controller.js';
import { Readiness } from './health/readiness.js';
import { InvitationsModule } from './invitations/invitations.module.js';
import { JobsModule } from './jobs/jobs.module.js';
import { KeysModule } from './keys/keys.module.js';
import { LinesModule } from './lines/lines.module.js';
import { MembersModule } from './members/members.module.js';
import { MovesModule } from './moves/moves.module.js';
import { OPENAPI_DOCUMENT, OpenApiController } from './openapi/openapi.controller.js';
import { Operators } from './operators/operators.js';
import { OperationsModule } from './operations/operations.module.js';
import { OperatorsModule } from './operators/operators.module.js';
import { PagesController, WEB_ROOT } from './pages/pages.controller.js';
import type { Organisation } from './organisation.js';
import { DatabaseBook } from './placement/database-book.js';
import { PlacementModule } from './placement/placement.module.js';
import { PlansModule } from './plans/plans.module.js';
import { connectControlPlane, tenantDatabase } from './schema/planes.js';
import { PermissionsModule } from './roles/permissions.module.js';
import { RotationModule } from './rotation/rotation.module.js';
import { ScimModule } from './scim/scim.module.js';
import { SETTINGS, silenceMsOf, type Settings } from './settings/settings.js';
import { MemberUsers } from './sign-in/member-users.js';
import { SignInModule } from './sign-in/sign-in.module.js';
import { FirstSignIn } from './sign-up/first-sign-in.js';
import { SignUpDoor } from './sign-up/sign-up-door.js';
import { SignUpModule } from './sign-up/sign-up.module.js';
import { StopsModule } from './stops/stops.module.js';
import { MetricsController } from './telemetry/metrics.controller.js';
import { Metrics } from './telemetry/metrics.js';
import { Traces } from './telemetry/traces.js';
import { StoredTenants } from './tenants/stored-tenants.js';
import { TenantsModule } from './tenants/tenants.module.js';
import { UploadFilter } from './uploads/upload-filter.js';
import { WebhooksModule } from './webhooks/webhooks.module.js';

export interface AppOptions {
  readonly settings: Settings;
  readonly sharedStore: SharedStore;
  /** Whether this process runs background jobs. */
  readonly works: boolean;
  /** Where log lines go; by default, standard output. */
  readonly logTo?: DestinationStream;
}

export interface Telemetry {
  readonly metrics: Metrics;
  readonly traces: Traces;
}

/** What only a process that serves HTTP has. */
export interface Site {
  /** The folder of the built web application. */
  readonly webRoot: string;
  readonly openApi: () => OpenAPIObject;
}

const FEATURES = [
  AddressesModule,
  SignUpModule,
  TenantsModule,
  MembersModule,
  InvitationsModule,
  AuditModule,
  LinesModule,
  StopsModule,
  WebhooksModule,
  ScimModule,
  MovesModule,
  BackupsModule,
  ExportModule,
  DeletionModule,
  RotationModule,
];

@Module({})
export class AppModule {
  static with(options: AppOptions, { metrics, traces }: Telemetry, site?: Site): DynamicModule {
    const { settings } = options;

    return {
      module: AppModule,
      global: true,
      imports: [
        tenancy(options),
        auth(settings),
        KeysModule,
        PlacementModule,
        EventsModule,
        PlansModule,
        PermissionsModule,
        JobsModule.with(options),
        OperationsModule.with(options),
        ...FEATURES,
      ],
      controllers: site
        ? [HealthController, MetricsController, OpenApiController, PagesController]
        : [],
      providers: [
        Readiness,
        { provide: SETTINGS, useValue: settings },
        { provide: Metrics, useValue: metrics },
        { provide: Traces, useValue: traces },
        UploadFilter,
        { provide: WEB_ROOT, useValue: site?.webRoot },
        { provide: OPENAPI_DOCUMENT, useValue: site?.openApi },
        {
          provide: ControlPlane,
          useFactory: async () =>
            new ControlPlane(
              await connectControlPlane(settings.DATABASE_URL, silenceMsOf(settings)),
            ),
        },
      ],
      exports: [SETTINGS, ControlPlane, Metrics, Traces],
    };
  }
}

function tenancy({ settings, sharedStore }: AppOptions): DynamicModule {
  return TenancyModule.forRootAsync({
    imports: [SignUpModule],
    inject: [ControlPlane, SignUpDoor, DatabaseBook],
    useFactory: (control: ControlPlane, door: SignUpDoor, placement: DatabaseBook) => ({
      publicUrl: settings.PUBLIC_URL,
      trustedProxies: settings.TRUSTED_PROXIES,
      strategies: [exceptForMetrics(byCustomDomain()), bySubdomain(), byPath()],
      onUnknownTenant: (slug: string) => door.inviteInside(slug),
      skipPaths: ['/health/', '/assets/', '/certificates/'],
      store: new StoredTenants(control),
      sharedStore,
      database: {
        ...tenantDatabase(settings.DATABASE_URL),
        placement,
        limits: {
          total: settings.DATABASE_CONNECTIONS,
          perDatabase: settings.CONNECTIONS_PER_DATABASE,
          silenceMs: silenceMsOf(settings),
        },
        settings: { statement_timeout: `${settings.STATEMENT_TIMEOUT_SECONDS}s` },
      },
    }),
  });
}

/** A scraper names a node by any host, and looking that up would fail in the outages that it is there to see. */
function exceptForMetrics(strategy: TenantStrategy): TenantStrategy {
  return (target, platform) =>
    /^\/metrics(\?|$)/.test(target.path) ? undefined : strategy(target, platform);
}

function auth(settings: Settings): DynamicModule {
  return AuthModule.forRootAsync({
    outboundAllow: settings.OUTBOUND_ALLOW,
    imports: [ConnectionsModule, SignInModule, SignUpModule, OperatorsModule, FairnessModule],
    inject: [Connections, MemberUsers, FirstSignIn, Operators, RequestLimits],
    useFactory: (
      connections: Connections,
      users: MemberUsers,
      first: FirstSignIn,
      operators: Operators,
      limits: RequestLimits,
    ) => ({
      tenants: (tenant: Partial<Organisation>) =>
        tenant.isSigningUp ? { connections: first, users: first } : { connections, users },
      operators: { connections: operators, users: operators },
      beforeTokenLookup: (exchange: Exchange) => limits.screen(exchange),
      onRequest: (exchange: Exchange, user?: User) => limits.count(exchange, user),
      session: {
        idleMs: settings.SESSION_IDLE_MINUTES * 60_000,
        absoluteMs: settings.SESSION_MAX_MINUTES * 60_000,
      },
    }),
  });
}
