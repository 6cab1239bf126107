import type { MigrationObject } from '@mikro-orm/core';
import { TenantFunction } from './0001-tenant-function.js';
import { FirstTables } from './0002-first-tables.js';
import { StopTheLine } from './0003-stop-the-line.js';
import { SelfService } from './0004-self-service.js';
import { Integrations } from './0005-integrations.js';
import { Fences } from './0006-fences.js';
import { TenantData } from './0007-tenant-data.js';
import { EndedSessions } from './0008-ended-sessions.js';
import { AppendEvents } from './0009-append-events.js';
import { AttemptChange } from './0010-attempt-change.js';

export const tenantMigrations: MigrationObject[] = [
  { name: '0001-tenant-function', class: TenantFunction },
  { name: '0002-first-tables', class: FirstTables },
  { name: '0003-stop-the-line', class: StopTheLine },
  { name: '0004-self-service', class: SelfService },
  { name: '0005-integrations', class: Integrations },
  { name: '0006-fences', class: Fences },
  { name: '0007-tenant-data', class: TenantData },
  { name: '0008-ended-sessions', class: EndedSessions },
  { name: '0009-append-events', class: AppendEvents },
  { name: '0010-attempt-change', class: AttemptChange },
];
