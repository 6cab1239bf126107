export { Verification } from './audit/verification.js';
export { newSandbox, restoration } from './backups/backup.schemas.js';
export { Backups } from './backups/backups.js';
export { Restores } from './backups/restores.js';
export { Connections } from './connections/connections.js';
export { createApi, type ApiOptions } from './create-api.js';
export { createContext } from './create-context.js';
export { newDeletion } from './deletion/deletion.controller.js';
export { Deletions } from './deletion/deletions.js';
export { examine } from './doctor/examine.js';
export type { Finding } from './doctor/finding.js';
export { runAs, SYSTEM } from './events/cause.js';
export { EventLog } from './events/event-log.js';
export { UnitOfWork } from './events/unit-of-work.js';
export { drain } from './health/drain.js';
export { createWorkerMonitor } from './health/worker-monitor.js';
export { html, Html } from './http/html.js';
export { plainPage } from './http/plain-page.js';
export { InvitationQueries } from './invitations/invitation-queries.js';
export { Invitations } from './invitations/invitations.js';
export { LineQueries } from './lines/line-queries.js';
export { Lines } from './lines/lines.js';
export { MemberQueries } from './members/member-queries.js';
export { newMove } from './moves/move.schemas.js';
export { Moves } from './moves/moves.js';
export { openApiOf } from './openapi/openapi-document.js';
export { OperationRunner } from './operations/operation-runner.js';
export { Operations } from './operations/operations.js';
export { newDatabase } from './placement/database.schemas.js';
export { Databases } from './placement/databases.js';
export { Rotations } from './rotation/rotations.js';
export { withConnection } from './schema/connect.js';
export { draftMigrations } from './schema/draft-migration.js';
export { migrateAll } from './schema/migrate-all.js';
export { migrate, type DatabaseUrls } from './schema/migrate.js';
export { readSettings, SetupError, type Environment } from './settings/read-settings.js';
export {
  apiSettings,
  migrateSettings,
  serveSettings,
  settingsShape,
  type Settings,
} from './settings/settings.js';
export { Admission } from './sign-in/admission.js';
export { Projections } from './stops/projections/projections.js';
export { StopQueries } from './stops/stop-queries.js';
export { Stops } from './stops/stops.js';
export { Onboarding } from './tenants/onboarding.js';
export { Suspension } from './tenants/suspension.js';
export { TenantQueries } from './tenants/tenant-queries.js';
export { TenantRecords } from './tenants/tenant-records.js';
export { newTenant, tenantQuery, type TenantView } from './tenants/tenant.schemas.js';
