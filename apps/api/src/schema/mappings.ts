import type { EntitySchema } from '@mikro-orm/core';
import { customDomainMapping, logoMapping } from '../addresses/address.mappings.js';
import { apiKeyMapping } from '../api-keys/api-key.mapping.js';
import { checkpointMapping } from '../audit/checkpoint.mapping.js';
import { backupMapping } from '../backups/backup.mapping.js';
import { connectionDraftMapping, connectionMapping } from '../connections/connection.mapping.js';
import { identityMapping } from '../connections/identity.mapping.js';
import {
  directoryGroupMapping,
  directoryRequestMapping,
  directorySettingsMapping,
  directoryUserMapping,
  groupMembershipMapping,
  leaverMapping,
} from '../directory/directory.mappings.js';
import { logEntryMapping, logHeadMapping, undoneMapping } from '../events/event-log.mapping.js';
import { idempotencyKeyMapping } from '../idempotency/idempotency-key.mapping.js';
import { invitationMapping } from '../invitations/invitation.mapping.js';
import { tenantKeyMapping } from '../keys/tenant-key.mapping.js';
import { lineMapping } from '../lines/line.mapping.js';
import { memberMapping } from '../members/member.mapping.js';
import { operatorEventMapping, operatorMapping } from '../operators/operator.mapping.js';
import { operationMapping } from '../operations/operation.mapping.js';
import { databaseMapping } from '../placement/database.mapping.js';
import { roleMapping } from '../roles/role.mapping.js';
import { endedSessionMapping } from '../sign-in/ended-session.mapping.js';
import { signUpMapping, switchMapping } from '../sign-up/sign-up.mapping.js';
import { andonSnapshotMapping, andonVersionMapping } from '../stops/andon/andon.mapping.js';
import { attachmentMapping } from '../stops/attachments/attachment.mapping.js';
import {
  boardMapping,
  commentMapping,
  dailyTotalsMapping,
  stopMapping,
} from '../stops/projections/projection.mappings.js';
import { supportGrantMapping } from '../support/support-grant.mapping.js';
import { slugMapping, tenantMapping } from '../tenants/tenant.mapping.js';
import { deliveryMapping, webhookMapping } from '../webhooks/webhook.mappings.js';

/** What tenants own. Each is made with `tenantOwned`. */
export const TENANT_MAPPINGS: readonly EntitySchema[] = [
  andonSnapshotMapping,
  andonVersionMapping,
  apiKeyMapping,
  attachmentMapping,
  boardMapping,
  commentMapping,
  connectionDraftMapping,
  connectionMapping,
  dailyTotalsMapping,
  deliveryMapping,
  directoryGroupMapping,
  directoryRequestMapping,
  directorySettingsMapping,
  directoryUserMapping,
  endedSessionMapping,
  groupMembershipMapping,
  idempotencyKeyMapping,
  identityMapping,
  invitationMapping,
  leaverMapping,
  lineMapping,
  logEntryMapping,
  logHeadMapping,
  logoMapping,
  memberMapping,
  roleMapping,
  stopMapping,
  supportGrantMapping,
  undoneMapping,
  webhookMapping,
];

/** What the platform knows about tenants. */
export const CONTROL_MAPPINGS: readonly EntitySchema[] = [
  backupMapping,
  checkpointMapping,
  customDomainMapping,
  databaseMapping,
  operationMapping,
  operatorEventMapping,
  operatorMapping,
  signUpMapping,
  slugMapping,
  switchMapping,
  tenantKeyMapping,
  tenantMapping,
];
