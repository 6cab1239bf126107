import { cp, readFile, writeFile } from 'node:fs/promises';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { Verification } from '../../apps/api/src/audit/verification.js';
import { Contacts } from '../../apps/api/src/contact/contacts.js';
import { OperationWatch } from '../../apps/api/src/operations/operation-watch.js';
import { Projections } from '../../apps/api/src/stops/projections/projections.js';
import { StopQueries } from '../../apps/api/src/stops/stop-queries.js';
import { must, uniqueSlug } from '../harness/company.js';
import { programOf, startReceiver, withToken } from '../harness/integrations.js';
import { expectProblem } from '../harness/problems.js';
import { eventually } from '../harness/processes.js';
import { startSite, useSite } from '../harness/site.js';
import { act, busyCompany, done, outcomeOf, rowsIn } from '../harness/tenant-data.js';

const receiver = await startReceiver();
afterAll(() => receiver.stop());
const site = useSite({ works: true, allow: [receiver.host] });
const LOG = ['events', 'log_heads', 'undone_events'];

const rowsOf = (company, without = []) => rowsIn(site.database.superuserUrl, company, { without });
const backUp = async (company) => {
  const { id, result } = await done(site, act(site, company, 'backups'));
  return { id, path: join(site.environment.BACKUP_DIR, result.file) };
};
const restore = (company, { id }) => act(site, company, 'restore', { backupId: id });
const backupsOf = async ({ slug }) =>
  (await must(site.operator.get(`/api/v1/tenants/${slug}/backups`))).items;
const isIntact = async ({ admin }) => (await must(admin.get('/api/v1/audit/verify'))).intact;

let neighbour, untouched;
beforeAll(async () => {
  neighbour = await busyCompany(site);
  untouched = await rowsOf(neighbour);
});

test('a restore equals its backup table by table, keeps the log, and can itself be undone', async () => {
  const company = await busyCompany(site);
  const { line, member, admin } = company;
  const [then, backup] = [await rowsOf(company), await backUp(company)];
  await must(line.stop(member, 'Since the backup'));
  await must(admin.post('/api/v1/lines', { name: 'Since the backup' }));
  expect(await isIntact(company)).toBe(true);
  const now = await rowsOf(company);
  const work = (rows) => Object.entries(rows).filter(([table]) => !LOG.includes(table));

  const { result } = await done(site, restore(company, backup));

  expect(work(await rowsOf(company))).toEqual(work(then));
  expect((await rowsOf(company)).events).toEqual(expect.arrayContaining(now.events));
  expect(await isIntact(company)).toBe(true);
  for (const log of [
    await admin.get('/api/v1/audit'),
    await site.operator.get(`/api/v1/log?tenant=${company.slug}`),
  ]) {
    expect(log.body.items[0].sentence).toMatch(/restored the backup of/);
  }

  // The undone stop is still in the log, and is part neither of the line's state nor of a rebuild.
  await site.inside(company, () => site.app.get(Projections).rebuild());
  expect((await rowsOf(company)).stops).toEqual(then.stops);
  expect((await must(line.stop(member))).number).toBe(2);

  await done(site, restore(company, { id: result.replacedBackupId }));
  expect(work(await rowsOf(company))).toEqual(work(now));
  await must(line.resume(member));
  expect([await isIntact(company), await rowsOf(neighbour)]).toEqual([true, untouched]);
});

test("a restore undoes none of another tenant's events that have the same numbers", async () => {
  const [restored, other] = [await busyCompany(site), await busyCompany(site)];
  const openLines = async ({ admin }, count) => {
    for (let n = 0; n < count; n++) {
      await must(admin.post('/api/v1/lines', { name: `Line ${n}` }));
    }
  };
  const backup = await backUp(restored);
  await openLines(restored, 10);
  await openLines(other, 5);
  await must(other.line.stop(other.member));
  const { stops } = await rowsOf(other);

  await done(site, restore(restored, backup));
  await site.inside(other, () => site.app.get(Projections).rebuild());

  const overlap = await site.database.asSuperuser(
    `select from app.undone_events u join app.events e on e.sequence > u.after and e.sequence <= u.through
     where u.tenant_id = $1 and e.tenant_id = $2 and e.type = 'line.stopped'`,
    [restored.id, other.id],
  );
  expect(overlap).toHaveLength(1);
  expect((await rowsOf(other)).stops).toEqual(stops);
  await must(other.line.resume(other.member));
});

test('a restore revives no member, role, key, invitation or session', async () => {
  const company = await busyCompany(site);
  const { admin, member } = company;
  const role = await must(
    admin.post('/api/v1/roles', { name: 'auditor', permissions: ['audit:read'] }),
  );
  const [demoted, auditor, signedOut] = [
    await company.join('demoted', ['admin']),
    await company.join('auditor', ['auditor']),
    await company.join('out'),
  ];
  const program = await programOf(company, ['lines:read']);
  const invitation = await company.invite('late@example.com');
  const backup = await backUp(company);

  await must(admin.post(`/api/v1/members/${member.id}/erase`));
  await must(admin.put(`/api/v1/members/${demoted.id}/roles`, { roles: [] }));
  await must(admin.put(`/api/v1/roles/${role.id}`, { name: 'auditor', permissions: [] }));
  await must(admin.delete(`/api/v1/members/${signedOut.id}/sessions`));
  await must(admin.delete(`/api/v1/api-keys/${program.key.id}`));
  await must(admin.delete(`/api/v1/invitations/${invitation.id}`));
  await done(site, restore(company, backup));

  const statuses = [member, signedOut, program, demoted, auditor].map(
    async (caller) => (await caller.get('/api/v1/audit')).status,
  );
  expect(await Promise.all(statuses)).toEqual([401, 401, 401, 403, 403]);
  expectProblem(
    await company
      .visitor()
      .signIn('late@example.com', `/auth/login?invitation=${invitation.token}`),
    403,
    'invitation_revoked',
  );
  expect(JSON.stringify(await rowsOf(company))).not.toContain(member.email);
});

test('a tenant whose rows are all lost comes back whole, with a log that verifies and no old credential', async () => {
  const company = await busyCompany(site);
  const program = await programOf(company, []);
  const [then, backup] = [await rowsOf(company), await backUp(company)];
  await must(company.admin.post('/api/v1/lines', { name: 'Since the backup' }));
  await isIntact(company);
  const deletions = Object.keys(then).map(
    (table) => `${table} as (delete from app.${table} where tenant_id = $1)`,
  );
  await site.database.asSuperuser(`with ${deletions.join()} select`, [company.id]);

  expect((await done(site, restore(company, backup))).result.logReplaced).toBe(true);

  expect(await rowsOf(company)).toMatchObject({
    lines: then.lines,
    stops: then.stops,
    attachments: then.attachments,
    roles: then.roles,
  });
  expect([
    (await company.admin.get('/api/v1/me')).status,
    (await program.get('/api/v1/me')).status,
  ]).toEqual([401, 401]);
  await must(company.admin.signIn(company.admin.email));
  expect(await isIntact(company)).toBe(true);
});

test("a cut-off, edited, newer or other tenant's backup is refused, and nothing changes", async () => {
  const company = await busyCompany(site);
  const [backup, theirs] = [await backUp(company), await backUp(neighbour)];
  await must(company.admin.post('/api/v1/lines', { name: 'Since the backup' }));
  const [whole, before] = [await readFile(backup.path), await rowsOf(company)];
  expect(whole.includes('Packing')).toBe(false);

  const refusalOf = async (bytes) => {
    await writeFile(backup.path, bytes);
    const started = await restore(company, backup);
    return started.status === 202 ? (await outcomeOf(site, started)).error : started.body.detail;
  };
  expect(await refusalOf(whole.subarray(0, -30))).toMatch(/cut off/);
  expect(
    await refusalOf(whole.map((byte, at) => (at === whole.length - 5 ? ~byte : byte))),
  ).toMatch(/edited/);
  expect(
    await refusalOf(
      Buffer.from(whole.toString('latin1').replace('"version":1', '"version":2'), 'latin1'),
    ),
  ).toMatch(/newer release/);
  expect(await refusalOf(await readFile(theirs.path))).toMatch(/another backup/);
  expectProblem(await restore(company, theirs), 404, 'not_found');

  expect([await rowsOf(company), (await backupsOf(company)).length]).toEqual([before, 1]);
});

test("a sandbox is a separate tenant that sends nothing until allowed, and that none of the original's credentials opens", async () => {
  const company = await busyCompany(site);
  const program = await programOf(company, ['lines:read']);
  const hook = receiver.endpoint();
  await must(company.admin.post('/api/v1/webhooks', { url: hook.url, events: ['line.opened'] }));
  const [{ id: backupId }, slug] = [await backUp(company), uniqueSlug()];
  const before = await rowsOf(company);

  expectProblem(
    await site.operator.post('/api/v1/sandboxes', { backupId, slug: company.slug }),
    409,
    'slug_taken',
  );
  await done(site, site.operator.post('/api/v1/sandboxes', { backupId, slug }));
  const sandbox = await must(site.operator.get(`/api/v1/tenants/${slug}`));
  const differing = [...LOG, 'members', 'api_keys', 'connections'];
  expect(await rowsOf(sandbox, differing)).toEqual(await rowsOf(company, differing));
  expectProblem(
    await withToken(site.visitor(sandbox.url), program.key.token).get('/api/v1/lines'),
    401,
    'not_signed_in',
  );

  const admin = site.visitor(sandbox.url);
  await must(admin.signIn(company.admin.email));
  const stir = async (name) => {
    await must(admin.post('/api/v1/lines', { name }));
    await must(admin.post('/api/v1/invitations', { email: `${name}@sandbox.test`, roles: [] }));
    await eventually(
      'its jobs',
      async () =>
        (await site.database.asSuperuser('select from jobs.job where group_id = $1', [sandbox.id]))
          .length === 0,
    );
  };
  await stir('quiet');
  await must(act(site, sandbox, 'leave-sandbox'));
  await stir('loud');

  expect(hook.calls.map(({ event }) => event.data.name)).toEqual(['loud']);
  expect([
    site.mailTo('quiet@sandbox.test').length,
    site.mailTo('loud@sandbox.test').length,
  ]).toEqual([0, 1]);
  expect([await isIntact({ admin }), await rowsOf(company)]).toEqual([true, before]);
});

test("another installation restores a backup given its key or its master key, and this release's sample", async () => {
  const company = await busyCompany(site);
  const backup = await backUp(company);
  const { key } = await must(act(site, company, `backups/${backup.id}/key`));
  const other = await startSite({ works: true });
  const bringIn = (file, given, slug = uniqueSlug()) =>
    other.operator.post('/api/v1/sandboxes', { file, key: given, slug });
  const incoming = (file) => join(other.environment.BACKUP_DIR, 'incoming', file);

  try {
    await cp(backup.path, incoming('whole'));
    await writeFile(incoming('cut'), (await readFile(backup.path)).subarray(0, -9));
    await cp(new URL('../fixtures/version-1.pwbackup', import.meta.url), incoming('sample'));

    for (const wrong of [undefined, 'not the master key', 'pwb_wrong']) {
      expectProblem(await bringIn('whole', wrong), 409, 'archive_refused');
    }
    expectProblem(await bringIn('../whole', key), 400, 'invalid_input');
    expect((await outcomeOf(other, bringIn('cut', key, 'again'))).status).toBe('failed');

    const sampleKey = (
      await readFile(new URL('../fixtures/version-1.key', import.meta.url), 'utf8')
    ).trim();
    for (const source of [
      ['whole', key, 'again'],
      ['whole', site.environment.MASTER_KEY],
      ['sample', sampleKey],
    ]) {
      const copy = (await done(other, bringIn(...source))).result;
      const seen = await other.inside(copy, async () => {
        const [stop] = (await other.app.get(StopQueries).history({ limit: 1 })).items;
        const { phone } = await other.app.get(Contacts).of(stop.stoppedBy.id);
        return [
          stop.problem,
          stop.attachmentCount,
          phone,
          (await other.app.get(Verification).verify()).intact,
        ];
      });
      expect(seen).toEqual([
        expect.stringContaining('"quotes", \\N and \\. 🛑'),
        1,
        '+4930901820',
        true,
      ]);
    }
  } finally {
    await other.stop();
  }
});

test('backups are taken on a schedule and expire, but the newest is kept', async () => {
  const company = await site.company();
  const old = await backUp(company);
  const chores = () => site.app.get(OperationWatch).doChores();
  await site.database.asSuperuser(
    `update control.backups set taken_at = now() - interval '31 days' where id = $1`,
    [old.id],
  );
  await chores();
  expect(await backupsOf(company)).toMatchObject([{ id: old.id }]);

  await site.database.asSuperuser(
    `update control.operations set finished_at = now() - interval '1 day' where id = $1`,
    [old.id],
  );
  await site.database.asSuperuser(
    `update control.tenants set created_at = now() - interval '32 days' where id = $1`,
    [company.id],
  );
  await chores();
  await eventually(
    'the next backup',
    async () => (await backupsOf(company))[0].reason === 'scheduled',
  );
  await chores();

  expect([await backupsOf(company), existsSync(old.path)]).toMatchObject([
    [{ reason: 'scheduled' }],
    false,
  ]);
});
