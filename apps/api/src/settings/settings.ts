import { isIP } from 'node:net';
import { z } from 'zod';
import { list, secret, url, wholeNumber } from './setting-kinds.js';

const databaseUrl = url(['postgres', 'postgresql'], 'postgres://user:password@host:5432/partywall');

const ipOrRange = z.union([z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6()]);

const OPERATOR_SIGN_IN = [
  'OPERATOR_ISSUER',
  'OPERATOR_CLIENT_ID',
  'OPERATOR_CLIENT_SECRET',
  'OPERATOR_SUBJECTS',
] as const;

/** Each setting on its own. `docs/operation.md` explains them. */
export const settingsShape = {
  PORT: wholeNumber(1, 65_535).default(3000),
  HOST: z.string().default('127.0.0.1'),
  WORKER_PORT: wholeNumber(1, 65_535).optional(),
  PUBLIC_URL: url(['http', 'https'], 'https://example.com').refine(
    (text) => new URL(text).href === `${new URL(text).origin}/`,
    { error: 'give only scheme, host and port, such as https://example.com.' },
  ),
  DATABASE_URL: databaseUrl,
  REDIS_URL: url(
    ['redis', 'rediss'].flatMap((scheme) => [scheme, `${scheme}+cluster`, `${scheme}+sentinel`]),
    'redis://host:6379',
  ),
  SMTP_URL: url(['smtp', 'smtps'], 'smtps://user:password@host:465'),
  MAIL_FROM: z
    .email({ error: 'set it to a bare address, such as no-reply@example.com.' })
    .optional(),
  CLAMD_URL: url(['tcp', 'unix'], 'tcp://host:3310 or unix:///run/clamav/clamd.ctl').optional(),
  JOB_CONCURRENCY: wholeNumber(1, 100).default(8),
  MASTER_KEY: secret(),
  SPARE_MASTER_KEYS: list((key) => key.length >= 32, 'two keys of 32 or more characters'),
  DATABASE_CONNECTIONS: wholeNumber(4, 10_000).default(40),
  CONNECTIONS_PER_DATABASE: wholeNumber(2, 10_000).default(10),
  STATEMENT_TIMEOUT_SECONDS: wholeNumber(1, 3600).default(15),
  BACKUP_DIR: z.string().optional(),
  BACKUP_EVERY_HOURS: wholeNumber(0, 8760).default(24),
  BACKUP_KEEP_DAYS: wholeNumber(1, 36_500).default(30),
  DELETION_GRACE_DAYS: wholeNumber(0, 365).default(30),
  OPERATOR_TOKEN: secret().optional(),
  METRICS_TOKEN: secret().optional(),
  OTEL_EXPORTER_OTLP_ENDPOINT: url(['http', 'https'], 'http://collector:4318').optional(),
  RATE_LIMIT_PER_MINUTE: wholeNumber(0, 1_000_000_000).default(12_000),
  OPERATOR_ISSUER: url(['http', 'https'], 'https://login.example.com').optional(),
  OPERATOR_CLIENT_ID: z.string().optional(),
  OPERATOR_CLIENT_SECRET: z.string().optional(),
  OPERATOR_SUBJECTS: list(() => true, 'subject-1,subject-2'),
  OUTBOUND_ALLOW: list(
    (item) => /^(\[[\da-f:]+\]|[\w.-]+):\d{1,5}$/i.test(item),
    'idp.internal:8443',
  ),
  TRUSTED_PROXIES: list(
    (item) => ipOrRange.safeParse(item).success && !item.endsWith('/0'),
    '10.0.0.5,10.1.0.0/16',
  ),
  SIGN_UP: z.enum(['open', 'closed'], { error: 'set it to open or closed.' }).default('closed'),
  DNS_SERVERS: list(
    (item) => isIP(item) > 0 || isIP(item.replace(/^\[?(.*?)\]?:[1-9]\d{0,4}$/, '$1')) > 0,
    '192.0.2.53,192.0.2.54:5353',
  ),
  SESSION_IDLE_MINUTES: wholeNumber(1, 525_600).default(480),
  SESSION_MAX_MINUTES: wholeNumber(1, 525_600).default(1440),
  LOG_LEVEL: z
    .enum(['debug', 'info', 'warn', 'error', 'silent'], {
      error: 'set it to debug, info, warn, error or silent.',
    })
    .default('info'),
};

/** What the API is set up with. It is handed its shared store, so it needs no Redis URL. */
export const apiSettings = z
  .object(settingsShape)
  .omit({ REDIS_URL: true })
  .superRefine((settings, context) => {
    const missing = OPERATOR_SIGN_IN.filter((name) => !settings[name]?.length);

    if (missing.length < OPERATOR_SIGN_IN.length) {
      for (const name of missing) {
        const message = `operator sign-in needs all of ${OPERATOR_SIGN_IN.join(', ')}.`;
        context.addIssue({ code: 'custom', path: [name], message });
      }
    }
  });

export const serveSettings = apiSettings.safeExtend({ REDIS_URL: settingsShape.REDIS_URL });

export type ServeSettings = z.output<typeof serveSettings>;

export const migrateSettings = z.object({
  DATABASE_URL: databaseUrl,
  DATABASE_OWNER_URL: databaseUrl,
  DATABASE_ADMIN_URL: databaseUrl.optional(),
  MASTER_KEY: settingsShape.MASTER_KEY.optional(),
  SPARE_MASTER_KEYS: settingsShape.SPARE_MASTER_KEYS,
});
export type MigrateSettings = z.output<typeof migrateSettings>;

export type Settings = z.output<typeof apiSettings>;

export const SETTINGS = Symbol('settings');

/** How long PostgreSQL may say nothing: a little longer than it takes to cancel a statement itself. */
export function silenceMsOf(settings: Settings): number {
  return (settings.STATEMENT_TIMEOUT_SECONDS + 5) * 1000;
}
