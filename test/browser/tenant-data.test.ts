import { copyFile, mkdir, readFile, truncate } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { OPERATOR } from '../../apps/cli/src/local/demo/demo-people.js';
import { must } from '../harness/company.js';
import { useSite } from '../harness/site.js';
import { lineWithCrew } from '../harness/stops.js';
import { act, addDatabase, done, holdAt, outcomeOf } from '../harness/tenant-data.js';
import { expectPresentable, useChromium } from './chromium.js';
import {
  button,
  copy,
  dialog,
  errorOn,
  expectGone,
  expectShown,
  field,
  fillOnboarding,
  finishDialog,
  heading,
  link,
  row,
} from './screen.js';

const browser = useChromium();
const site = useSite({ works: true });

const openConsole = (path) => browser.signedIn(`${site.url}/operator${path}`, OPERATOR.email);
const companyCalled = (name) =>
  site.company({ name, slug: name.toLowerCase(), database: 'default' });
const current = (page) => page.getByRole('status', { name: 'Current operation' });

/** Each check takes seconds, so lesser views get one only when screenshots are wanted. */
const glanceAt = (page, name) => process.env.SCREENSHOTS && expectPresentable(page, name);

test('a database is made, removed, registered by its URLs, and picked for a new tenant', async () => {
  const page = await openConsole('/databases');
  await button(page, 'Register a database').click();
  await field(page, 'Name').fill('vault');
  await finishDialog(page, 'Register');
  const { items } = await must(site.operator.get('/api/v1/databases'));
  const path = items.find(({ name }) => name === 'vault').location.replace(/^[^/]*/, '');
  await button(page, 'Remove: vault').click();
  await finishDialog(page, 'Remove');
  await expectGone(row(page, 'vault'));

  const fillUrls = async (pathname) => {
    await field(page, 'Runtime URL').fill(new URL(pathname, site.database.runtimeUrl).href);
    await field(page, 'Owner URL').fill(new URL(pathname, site.database.ownerUrl).href);
  };
  await button(page, 'Register a database').click();
  await field(page, 'Name').fill('vault');
  await page.getByRole('radio', { name: 'An existing one' }).check();
  await page.getByRole('checkbox', { name: 'Dedicated' }).check();
  await fillUrls('/nothing');
  await button(page, 'Register').click();
  await expectShown(dialog(page).getByText('cannot connect'));
  await glanceAt(page, 'register-database');
  await fillUrls(path);
  await finishDialog(page, 'Register');

  await button(page, 'Replace credentials: vault').click();
  await fillUrls(path);
  await finishDialog(page, 'Replace');
  await glanceAt(page, 'databases');

  await link(page, 'Onboarding').click();
  await fillOnboarding(page, { name: 'Hooli', adminEmail: 'a@hooli.test', issuer: site.issuer });
  await field(page, 'Database').selectOption('vault (dedicated, free)');
  await button(page, 'Onboard tenant').click();
  await expectShown(heading(page, 'Hooli is ready'));
  await link(page, 'Databases').click();
  await expectShown(row(page, 'vault').getByText('1 tenant'));
  expect(await button(page, 'Remove: vault').count()).toBe(0);
});

test('a move tells its plan first, allows a pause only if it told of one, and shows its progress', async () => {
  await companyCalled('Globex');
  await addDatabase(site, 'east');
  const page = await openConsole('/tenants/globex');
  const move = page.waitForRequest('**/move');

  await button(page, 'Move').click();
  expect(await button(dialog(page), 'Move').isDisabled()).toBe(true);
  await field(page, 'Move to').selectOption('east');
  await expectShown(dialog(page).getByText('only for the cutover'));
  const hold = await holdAt(site.database.superuserUrl, 'switching');
  try {
    await finishDialog(page, 'Move');
    expect((await move).postDataJSON()).toEqual({
      database: 'east',
      pause: false,
      allowPause: false,
    });
    await expectShown(current(page).getByRole('progressbar'));
    await glanceAt(page, 'tenant-moving');
  } finally {
    await hold.release();
  }
  await expectShown(current(page).getByText(/Moved \d+ rows from default to east. Writes paused/));
  await expectShown(page.getByRole('definition').getByText('east', { exact: true }));

  // With no superuser, there can be no replication.
  const { location } = await addDatabase(site, 'west');
  const urlAs = (role) => new URL(location.replace(/^[^/]*/, ''), site.database[role]).href;
  await must(site.operator.delete('/api/v1/databases/west'));
  const west = { name: 'west', url: urlAs('runtimeUrl'), ownerUrl: urlAs('ownerUrl') };
  await must(site.operator.post('/api/v1/databases', west));

  await button(page, 'Move').click();
  await field(page, 'Move to').selectOption('west');
  await expectShown(dialog(page).getByText('refused for the whole copy'));
  await glanceAt(page, 'move');
  await finishDialog(page, 'Pause and move');
  await expectShown(current(page).getByText('from east to west'));
});

test('a move is told to pause writes, sticks on a lost database, and is abandoned', async () => {
  await companyCalled('Wonka');
  const { location } = await addDatabase(site, 'north');
  const north = location.replace(/^[^/]*\//, '');
  const allowConnections = (allowed) =>
    site.database.asSuperuser(`alter database "${north}" allow_connections ${allowed}`);
  const page = await openConsole('/tenants/wonka');
  const move = page.waitForRequest('**/move');

  await button(page, 'Move').click();
  await field(page, 'Move to').selectOption('north');
  await expectShown(dialog(page).getByText('only for the cutover'));
  await field(page, 'Pause writes for the whole copy instead').check();
  await expectShown(dialog(page).getByText('Writes pause throughout'));
  await expectGone(dialog(page).getByText('only for the cutover'));

  const hold = await holdAt(site.database.superuserUrl, 'preparing');
  try {
    await finishDialog(page, 'Pause and move');
    expect((await move).postDataJSON()).toMatchObject({ pause: true, allowPause: true });
    await hold.reached();
    await expectShown(current(page).getByText('Running'));
    expect(await button(page, 'Give up the other database').count()).toBe(0);
    await allowConnections(false);
  } finally {
    await hold.release();
  }

  try {
    await button(current(page), 'Give up the other database').click();
    await finishDialog(page, 'Give it up');
    await expectShown(current(page).getByText('was rolled back'));
  } finally {
    await allowConnections(true);
  }
  expect((await must(site.operator.get('/api/v1/tenants/wonka'))).database).toBe('default');
});

test('a backup is taken and restored in place, and an open board follows', async () => {
  const company = await companyCalled('Initech');
  await lineWithCrew(company, []);
  const page = await openConsole('/tenants/initech');
  await button(page, 'Back up now').click();
  await expectShown(row(page, 'On request'));

  await lineWithCrew(company, [], { name: 'Welding' });
  const board = await browser.signedIn(company.base, company.admin.email);
  await expectShown(board.getByText('Welding'));
  await expectShown(board.getByText('Live', { exact: true }));

  await button(page, /^Restore: /).click();
  await expectShown(dialog(page).getByText('stay as they are today'));
  await glanceAt(page, 'restore');
  await finishDialog(page, 'Restore');
  await expectShown(row(page, 'Before a restore'));
  // Well before the board would ask of its own accord.
  await board.getByText('Welding').waitFor({ state: 'hidden', timeout: 5000 });
  await expectShown(current(page).getByText('Its work is back'));
  await glanceAt(page, 'tenant-backups');

  await button(row(page, 'On request'), /^Restore as a sandbox/).click();
  await glanceAt(page, 'sandbox-form');
  await button(page, 'Create sandbox').click();
  await link(page, 'Go to the sandbox').click();
  await expectShown(page.getByText('registered at the provider'));
  await glanceAt(page, 'sandbox');

  const { url } = await must(site.operator.get('/api/v1/tenants/initech-sandbox'));
  const visitor = await browser.signedIn(url, company.admin.email);
  await expectShown(visitor.getByRole('region', { name: 'Sandbox' }));
  await glanceAt(visitor, 'sandbox-banner');

  await button(page, 'Allow mail and webhooks').click();
  await finishDialog(page, 'Allow');
  await expectGone(page.getByText('This is a sandbox'));
});

test('a backup file is brought in with its key, a failure is explained, and the master key is rotated', async () => {
  const company = await companyCalled('Umbrella');
  const { result } = await done(site, act(site, company, 'backups'));
  const page = await openConsole('/tenants/umbrella');
  await button(page, /^Show key: /).click();
  await button(dialog(page), 'Show key').click();
  const key = await copy(page, 'Key');
  await glanceAt(page, 'backup-key');
  await finishDialog(page, 'Done');

  await link(page, 'Operations').click();
  await button(page, 'Bring in a backup').click();
  await expectShown(page.getByText('No file is waiting'));
  const folder = site.environment.BACKUP_DIR;
  await mkdir(join(folder, 'incoming'));
  await copyFile(join(folder, result.file), join(folder, 'incoming', 'umbrella.pwbackup'));
  await button(page, 'Look again').click();
  await field(page, 'File').selectOption('umbrella.pwbackup');
  await field(page, 'Key').fill('not the key');
  await field(page, 'Slug').fill('parasol');
  await button(page, 'Bring in').click();
  await expectShown(dialog(page).getByText('it needs its own key'));
  await glanceAt(page, 'bring-in');
  await field(page, 'Key').fill(key);
  await button(page, 'Bring in').click();
  await expectShown(link(page, 'Go to the sandbox'));

  await truncate(join(folder, result.file), result.bytes - 20);
  await outcomeOf(site, act(site, company, 'restore', { backupId: result.backupId }));
  await link(page, 'See all operations').click();
  await expectShown(row(page, 'Failed').getByText('“checking the backup”, and was rolled back'));

  await button(page, 'Rotate master key').click();
  await expectShown(dialog(page).getByText('SPARE_MASTER_KEYS'));
  await glanceAt(page, 'master-key');
  await finishDialog(page, 'Rotate');
  await expectShown(row(page, 'Master key rotation').getByText('the spare can go'));
  await expectPresentable(page, 'operations');

  await link(page, 'Tenants').click();
  await expectShown(row(page, 'parasol').getByText('Sandbox', { exact: true }));
});

test('with no overview, a key is still rotated, and a deletion planned, cancelled and carried out', async () => {
  await companyCalled('Vandelay');
  const page = await openConsole('?search=vandelay');
  const json = { status: 503, code: 'database_unavailable', detail: 'Its database is away.' };
  await page.route('**/overview', (route) => route.fulfill({ status: 503, json }));
  await link(page, 'Vandelay').click();
  await expectShown(heading(page, 'Figures are unavailable'));

  await button(page, 'Rotate key').click();
  await finishDialog(page, 'Rotate');
  await expectShown(current(page).getByText('Key number 2 is in use'));
  await button(current(page), 'Dismiss').click();

  await button(page, 'Delete tenant').click();
  await field(page, 'Days of grace').fill('7');
  await button(page, 'Suspend and delete').click();
  expect(await errorOn(page, 'Slug')).toContain('not its slug');
  await glanceAt(page, 'delete');
  await field(page, 'Slug').fill('vandelay');
  await finishDialog(page, 'Suspend and delete');
  await expectShown(page.getByText('This tenant is to be deleted'));
  await glanceAt(page, 'tenant-to-be-deleted');

  await page.goBack();
  await expectShown(row(page, 'Vandelay').getByText('To be deleted'));
  await link(page, 'Vandelay').click();
  await button(page, 'Cancel deletion').click();
  await expectShown(button(page, 'Resume'));

  await button(page, 'Delete tenant').click();
  await field(page, 'Days of grace').fill('0');
  await field(page, 'Slug').fill('vandelay');
  await button(page, 'Delete now').click();
  await expectShown(page.getByText('The final scan found 0 rows, 0 jobs'));
  await glanceAt(page, 'deleted');
});

test('someone who may only export downloads all data', async () => {
  const company = await companyCalled('Stark');
  await must(company.admin.post('/api/v1/roles', { name: 'keeper', permissions: ['data:export'] }));
  const keeper = await company.join('kim', ['keeper']);
  const page = await browser.signedIn(company.base, keeper.email);

  await link(page, 'Your data').click();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    link(page, 'Download ZIP').click(),
  ]);

  expect(download.suggestedFilename()).toBe('stark.zip');
  expect((await readFile(await download.path())).includes('tables/members.jsonl')).toBe(true);
  await glanceAt(page, 'export');
});
