import { expect, test } from '@jest/globals';
import { DEV_CLIENT } from '../../apps/cli/src/local/provider/dev-provider.js';
import { must, uniqueSlug } from '../harness/company.js';
import { addConnection } from '../harness/connections.js';
import { useSite } from '../harness/site.js';
import { chooseAccount, expectPresentable, useChromium } from './chromium.js';
import {
  button,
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

const secondIssuer = () => site.provider.issuer('operator');
const combobox = (page, name) => page.getByRole('combobox', { name, exact: true });

test('a connection is applied only after a test, whose failure is explained', async () => {
  const { base, admin } = await site.company();
  const page = await browser.throughSignIn(`${base}/sign-in-settings`, admin.email);
  await link(page, 'Add a connection').click();
  await field(page, 'Issuer').fill(`${site.provider.origin}/nowhere`);
  await field(page, 'Client id').fill(DEV_CLIENT.clientId);
  await field(page, 'Client secret').fill('mistyped');
  await field(page, 'Name').fill('Contractors');
  await button(page, 'Test sign-in').click();
  expect(await errorOn(page, 'Issuer')).toContain('answered with status 404');

  await field(page, 'Issuer').fill(secondIssuer());
  await button(page, 'Test sign-in').click();
  await chooseAccount(page, 'kim@partner.test');

  await expectShown(page.getByRole('alert').getByText('refused the client id and secret'));
  expect(await button(page, 'Apply').count()).toBe(0);
  expect(await field(page, 'Client secret').inputValue()).toBe('');
  await field(page, 'Client secret').fill(DEV_CLIENT.clientSecret);
  await button(page, 'Test sign-in').click();
  await chooseAccount(page, 'kim@partner.test');

  await expectShown(page.getByRole('row', { name: 'email kim@partner.test' }));
  await expectShown(page.getByText('This account would need an invitation.'));

  await field(page, 'Automatically, if all rules hold').check();
  await field(page, 'Domains').and(page.locator('input')).fill('partner.test');
  await page.keyboard.press('Enter');
  await page.getByRole('checkbox', { name: 'member' }).check();
  await button(page, 'Map a group to a role').click();
  await combobox(page, 'Group').fill('Supervisors');
  await combobox(page, 'Role').selectOption('admin');
  expect(await button(page, 'Apply').isDisabled()).toBe(true);
  await button(page, 'Save draft').click();

  await expectShown(page.getByText('This account would join automatically.'));
  await expectPresentable(page, 'sign-in-draft');
  await field(page, 'This account is mine: let me sign in with it').check();
  await button(page, 'Apply').click();

  await expectShown(row(page, 'Contractors').getByText('1 member ·'));
  expect((await must(admin.get('/api/v1/connections'))).items[1]).toMatchObject({
    joining: { rules: [{ claim: 'email', values: ['partner.test'] }], roles: ['member'] },
    groupMappings: [{ group: 'Supervisors', role: 'admin' }],
  });
});

test('a former address is pointed out, and a change keeps its issuer and can be discarded', async () => {
  const { admin } = await site.company({ form: 'path' });
  const slug = uniqueSlug();
  await must(admin.patch('/api/v1/organisation', { slug }));
  const page = await browser.throughSignIn(`${site.url}/t/${slug}/sign-in-settings`, admin.email);

  await expectShown(page.getByText('your former address'));
  await button(page, 'Change: Work account').click();
  await expectShown(page.getByText(`${site.url}/t/${slug}/auth/callback`));
  expect(await field(page, 'Issuer').isEditable()).toBe(false);

  await page.goBack();
  await expectShown(link(page, 'Open draft: Work account'));
  await expectPresentable(page, 'sign-in-settings');
  await link(page, 'Open draft: Work account').click();
  await button(page, 'Discard draft').click();
  await finishDialog(page, 'Discard');

  await expectShown(heading(page, 'Sign-in'));
  await expectGone(link(page, 'Open draft: Work account'));
});

test('an invitation survives the chooser, and a linked account ends the dependence on one provider', async () => {
  const company = await site.company({ form: 'path' });
  await addConnection(company, { issuer: secondIssuer(), name: 'Contractors' }, { linkToMe: true });
  const { token } = await company.invite('ben@initech.test', ['admin']);

  const page = await browser.open(
    `${company.base}/auth/login?invitation=${token}&returnTo=/sign-in-settings`,
  );
  await expectShown(link(page, 'Contractors'));
  await expectPresentable(page, 'chooser');
  await link(page, 'Contractors').click();
  await chooseAccount(page, 'ben@initech.test');

  await button(page, 'Remove: Contractors').click();
  await expectShown(dialog(page).getByText('1 member would have no way left to sign in.'));
  await finishDialog(page, 'Cancel');

  await button(page, 'Account of Ben').click();
  await page.getByRole('menuitem', { name: 'Ways to sign in' }).click();
  await expectShown(button(page, 'Link an account: Work account'));
  await expectPresentable(page, 'ways-to-sign-in');
  await button(page, 'Link an account: Work account').click();
  await chooseAccount(page, 'ben@initech.test');
  await expectShown(row(page, 'Work account').getByText('Linked'));

  await link(page, 'Sign-in').click();
  await button(page, 'Remove: Contractors').click();
  await expectShown(dialog(page).getByText('No member depends on it alone.'));
  await button(dialog(page), 'Remove').click();
  await expectShown(page.getByText('Contractors is removed.'));
});
