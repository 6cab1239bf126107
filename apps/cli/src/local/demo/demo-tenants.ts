import type { INestApplicationContext } from '@nestjs/common';
import { hashToken } from '@partywall/auth';
import { EmailAddress, Name } from '@partywall/domain';
import { Platform, TenantDirectory } from '@partywall/tenancy';
import type pg from 'pg';
import {
  Admission,
  Connections,
  InvitationQueries,
  Invitations,
  Lines,
  MemberQueries,
  newTenant,
  Onboarding,
  runAs,
  SYSTEM,
  TenantRecords,
  UnitOfWork,
  withConnection,
} from '../../../../api/src/index.js';
import { LOOPBACK } from '../../listening.js';
import type { DataFolder } from '../data-folder.js';
import { DEV_CLIENT, type DevProvider } from '../provider/dev-provider.js';
import { DEMO_TENANTS, type DemoTenant } from './demo-people.js';
import { ensureSampleHistory } from './sample-history.js';

/** Creates the demo tenants that are missing, through the same use cases as any other. */
export async function ensureDemoTenants(
  app: INestApplicationContext,
  provider: DevProvider,
): Promise<void> {
  for (const demo of DEMO_TENANTS) {
    const issuer = provider.issuer(demo.slug);

    await runAs(SYSTEM, async () => {
      if (!(await app.get(TenantDirectory).findBySlug(demo.slug))) {
        await onboard(app, demo, issuer);
      }

      await app.get(TenantRecords).inside(demo.slug, async () => {
        await app.get(UnitOfWork).run(() => populate(app, demo, issuer));
        await ensureSampleHistory(app);
      });
    });
  }
}

function onboard(app: INestApplicationContext, demo: DemoTenant, issuer: string) {
  const order = {
    ...demo,
    adminEmail: demo.people[0].email,
    connection: { issuer, ...DEV_CLIENT },
    database: 'default',
  };
  return app.get(Onboarding).onboard(newTenant.parse(order));
}

async function populate(
  app: INestApplicationContext,
  demo: DemoTenant,
  issuer: string,
): Promise<void> {
  if ((await app.get(MemberQueries).list({ limit: 1 })).items.length > 0) {
    return;
  }

  // The token of the first admin's invitation may have gone with an interrupted start.
  const invitations = app.get(Invitations);
  for (const { id } of (await app.get(InvitationQueries).unanswered({ limit: 1 })).items) {
    await invitations.revoke(id);
  }

  const connectionId = (await app.get(Connections).find())?.id ?? '';
  const memberIds: string[] = [];
  for (const { email, name, role } of demo.people) {
    if (role) {
      const terms = { email: EmailAddress.of(email), roles: [role] };
      const { token } = await invitations.issue(terms, app.get(Platform).homeOf(demo.slug));

      const identity = {
        connectionId,
        issuer,
        subject: email,
        name,
        email,
        emailVerified: true,
        claims: {},
      };
      memberIds.push((await app.get(Admission).admit(identity, hashToken(token))).id);
    }
  }

  const lines = app.get(Lines);
  for (const name of demo.lines) {
    const { id } = await lines.open(Name.of(name));
    for (const memberId of memberIds) {
      await lines.addToCrew(id, memberId);
    }
  }
}

/**
 * An issuer holds the provider's port, and is half of each member's identity. If something else has
 * taken that port since the last run, what is stored has to follow the provider to its new one.
 */
export async function followProvider(
  data: DataFolder,
  provider: DevProvider,
  superuserUrl: string,
): Promise<void> {
  const before = data.state.providerPort;
  const providerPort = Number(new URL(provider.origin).port);

  if (before !== undefined && before !== providerPort) {
    const origins = [`http://${LOOPBACK}:${before}/`, `${provider.origin}/`];
    const follow = (client: pg.Client, table: string) =>
      client.query(
        `update ${table} set issuer = replace(issuer, $1, $2) where starts_with(issuer, $1)`,
        origins,
      );

    const { rows } = await withConnection('DATA_DIR', superuserUrl, async (client) => {
      await follow(client, 'control.operators');
      return client.query<{ name: string }>(
        `select coalesce(local_name, current_database()) as name from control.databases where name = 'default' or local_name is not null`,
      );
    });
    for (const { name } of rows) {
      await withConnection('DATA_DIR', new URL(`/${name}`, superuserUrl).href, async (client) => {
        await follow(client, 'app.connections');
        await follow(client, 'app.identities');
      });
    }
  }
  await data.remember({ providerPort });
}
