import { expect, test } from '@jest/globals';
import { must } from '../harness/company.js';
import { useSite } from '../harness/site.js';
import { lineWithCrew } from '../harness/stops.js';
import { expectPresentable, PHONE, useChromium } from './chromium.js';
import {
  button,
  copy,
  dialog,
  errorOn,
  expectGone,
  expectShown,
  field,
  finishDialog,
  heading,
  link,
  row,
} from './screen.js';

const browser = useChromium();
const site = useSite();

const openAsAdmin = ({ base, admin }, path, options = {}) =>
  browser.signedIn(base + path, admin.email, options);

test('the last admin is told why they can be neither demoted nor deactivated', async () => {
  const page = await openAsAdmin(await site.company(), '/members');
  const refusal = dialog(page).getByRole('alert').getByText('This is the last active admin.');

  await button(page, 'Change roles: Admin').click();
  await field(page, 'admin').uncheck();
  await button(page, 'Save roles').click();
  await expectShown(refusal);
  await expectPresentable(page, 'last-admin');
  await finishDialog(page, 'Cancel');

  await button(page, 'Deactivate: Admin').click();
  await button(page, 'Deactivate').click();
  await expectShown(refusal);
});

test('a member is deactivated, found by search, and reactivated', async () => {
  const company = await site.company({ name: 'Initech' });
  await company.join('ben.novak');
  const page = await openAsAdmin(company, '/members');

  await button(page, 'Deactivate: Ben Novak').click();
  await finishDialog(page, 'Deactivate');
  await expectShown(row(page, 'Ben Novak').getByText('Deactivated'));
  await expectPresentable(page, 'members');

  await field(page, 'Search members').fill('nobody');
  await expectShown(page.getByText('Nobody matches'));
  await field(page, 'Search members').fill('novak');
  await button(page, 'Reactivate: Ben Novak').click();
  await finishDialog(page, 'Reactivate');
  await expectShown(button(page, 'Deactivate: Ben Novak'));
});

test('a long list of members is loaded a page at a time', async () => {
  const company = await site.company();
  await company.join('ben');
  const page = await openAsAdmin(company, '/');

  // Pages of one stand in for a company of hundreds.
  await page.route('**/api/v1/members*', (route) => {
    const url = new URL(route.request().url());
    url.searchParams.set('limit', '1');
    return route.continue({ url: url.href });
  });
  await link(page, 'Members').click();
  await button(page, 'Load more').click();

  await expectShown(row(page, 'ben@'));
  await expectGone(button(page, 'Load more'));
  expect(await page.getByRole('listitem').count()).toBe(2);
});

test("an invitation shows its crews and its expiry in the tenant's time zone, and can be withdrawn", async () => {
  const company = await site.company({ name: 'Initech', timeZone: 'Asia/Kathmandu' });
  await lineWithCrew(company, []);
  const page = await openAsAdmin(company, '/invitations', { timezoneId: 'America/Lima' });

  await button(page, 'Invite someone').click();
  await field(page, 'E-mail address').fill('ben');
  await button(page, 'Create invitation').click();
  expect(await errorOn(page, 'E-mail address')).toMatch(/address/);
  await expectPresentable(page, 'invite');

  await field(page, 'E-mail address').fill('ben@initech.test');
  await field(page, 'Packing').check();
  await button(page, 'Create invitation').click();
  await expectShown(heading(page, 'The invitation is ready'));
  await expectPresentable(page, 'invitation-link');
  await finishDialog(page, 'Done');

  await expectShown(row(page, 'ben@initech.test').getByText('GMT+5:45'));
  await expectShown(row(page, 'Joins the crew of Packing'));
  await expectPresentable(page, 'invitations');
  await button(page, 'Withdraw: ben@initech.test').click();
  await finishDialog(page, 'Withdraw');
  await expectShown(page.getByText('No unanswered invitations'));
});

test('on a phone, the menu leads on from a page that is not allowed or does not exist', async () => {
  const company = await site.company({ name: 'Initech' });
  const ben = await company.join('ben');

  const page = await browser.signedIn(`${company.base}/members`, ben.email);
  await expectShown(heading(page, 'Not allowed'));
  await expectPresentable(page, 'not-allowed');

  await page.goto(`${company.base}/no/such/page`);
  await expectShown(heading(page, 'Nothing here'));
  await expectPresentable(page, 'not-found');

  await page.setViewportSize(PHONE);
  await button(page, 'Menu').click();
  await link(page, 'Board').click();
  await expectShown(heading(page, 'Board'));
  await expectGone(page.getByRole('navigation'));
});

test('an invitation is found by its name, and resending it gives a new link', async () => {
  const company = await site.company();
  await company.invite('other@initech.test');
  const page = await openAsAdmin(company, '/invitations');

  await button(page, 'Invite someone').click();
  await field(page, 'E-mail address').fill('ben@initech.test');
  await field(page, 'Name (optional)').fill('Ben Novak');
  await button(page, 'Create invitation').click();
  const firstLink = await copy(page, 'Invitation link');
  await finishDialog(page, 'Done');

  await field(page, 'Search invitations').fill('novak');
  await expectGone(row(page, 'other@'));
  await button(page, 'Resend: ben@initech.test').click();
  await button(page, 'Resend').click();
  expect(await copy(page, 'Invitation link')).not.toBe(firstLink);
  await finishDialog(page, 'Done');
  await expectShown(row(page, 'Ben Novak'));
});

test("a member is found by filters, and their page explains a group's role", async () => {
  const company = await site.company({ name: 'Initech' });
  const ben = await company.join('ben.novak');
  await must(company.admin.post('/api/v1/roles', { name: 'Auditor', permissions: ['audit:read'] }));
  // The development provider sends no groups.
  await site.database.asSuperuser(`
    update app.identities set groups = '{Quality}' where member_id = '${ben.id}';
    update app.connections c set group_mappings = (
      select jsonb_agg(jsonb_build_object('group', 'Quality', 'roleId', id))
      from app.roles where tenant_id = c.tenant_id and name = 'Auditor')
    where id = '${company.connectionId}'`);
  const page = await openAsAdmin(company, '/members');

  await expectShown(row(page, 'Ben Novak').getByText('Auditor · from a group'));
  await field(page, 'Status').selectOption('Deactivated');
  await expectShown(page.getByText('Nobody matches'));
  await button(page, 'Clear filters').click();
  await expectShown(link(page, 'Admin (you)'));
  await field(page, 'Role').selectOption('member');
  await expectGone(link(page, 'Admin (you)'));

  await link(page, 'Ben Novak').click();
  await expectShown(row(page, 'audit trail').getByText('Role Auditor, from the group “Quality”'));
  await expectShown(row(page, 'See lines').getByText('Role member, given by hand'));
  await expectShown(button(page, 'End all sessions'));
  await expectPresentable(page, 'member');

  await page.goBack();
  expect(await field(page, 'Role').inputValue()).toBe('member');
});

test("a member's sessions are ended, one and then all, and the member is erased", async () => {
  const company = await site.company();
  const ben = await company.join('ben');
  const phone = await browser.throughSignIn(company.base, ben.email, {
    userAgent: 'Mozilla/5.0 (iPhone; CPU iPhone OS 18_0 like Mac OS X) CriOS/130.0 Safari/604.1',
  });
  const page = await openAsAdmin(company, `/members/${ben.id}`);

  await button(page, 'End: Chrome on iPhone').click();
  await finishDialog(page, 'End session');
  await phone.reload();
  await expectShown(link(phone, 'Sign in'));
  expect((await ben.get('/api/v1/me')).status).toBe(200);

  await button(page, 'End all sessions').click();
  await finishDialog(page, 'End all');
  await expectShown(page.getByText('Not signed in anywhere'));
  expect((await ben.get('/api/v1/me')).status).toBe(401);

  await button(page, 'Erase personal details').click();
  await expectShown(dialog(page).getByText('What they typed in stops stays'));
  await finishDialog(page, 'Erase for good');
  await expectShown(heading(page, 'Erased member'));
  await expectGone(button(page, 'Reactivate'));

  await link(page, 'Back to the list').click();
  expect(await row(page, 'Erased member').getByText('Joined').textContent()).toMatch(/^Joined/);
});
