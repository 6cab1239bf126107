import { describe, expect, test } from '@jest/globals';
import { OPERATOR } from '../../apps/cli/src/local/demo/demo-people.js';
import { useSite } from '../harness/site.js';
import { chooseAccount, useChromium } from './chromium.js';
import {
  button,
  copy,
  dialog,
  expectShown,
  field,
  fillOnboarding,
  finishDialog,
  heading,
  link,
  row,
} from './screen.js';

const browser = useChromium();
const site = useSite();

describe.each(['subdomain', 'path'])('by %s', (form) => {
  const slug = `muller-${form}`;
  const base = () =>
    form === 'path' ? `${site.url}/t/${slug}` : site.url.replace('//', `//${slug}.`);

  test('a tenant is onboarded, its admin invites a member, and a promotion holds at once', async () => {
    const operator = await browser.throughSignIn(`${site.url}/operator`, OPERATOR.email);
    await link(operator, 'Onboard a tenant').click();
    await fillOnboarding(operator, {
      name: `Müller ${form}`,
      adminEmail: 'ada@muller.test',
      issuer: site.issuer,
    });
    await expectShown(operator.getByText(`${base()}/auth/callback`));
    await button(operator, 'Onboard tenant').click();
    const firstInvitation = new URL(await copy(operator, 'Invitation link'));

    // The operator is given the subdomain's link; its token is good under either form.
    const admin = await browser.open(`${base()}/auth/login${firstInvitation.search}`);
    await chooseAccount(admin, 'ada@muller.test');
    await expectShown(admin.getByText('No lines yet'));
    await link(admin, 'Set up lines').click();
    await button(admin, 'Add a line').click();
    await field(admin, 'Name').fill('Final assembly');
    await finishDialog(admin, 'Add line');
    await expectShown(row(admin, 'Final assembly'));

    await link(admin, 'Invitations').click();
    await button(admin, 'Invite someone').click();
    await field(admin, 'E-mail address').fill('ben@muller.test');
    await button(admin, 'Create invitation').click();
    const invitation = await copy(admin, 'Invitation link');
    await finishDialog(admin, 'Done');
    expect(invitation).toContain(`${base()}/auth/login`);

    const member = await browser.open(invitation);
    await chooseAccount(member, 'ben@muller.test');
    await expectShown(row(member, 'Final assembly'));
    expect(await member.getByRole('navigation').getByRole('link').allInnerTexts()).toEqual([
      'Board',
      'History',
      'Report',
    ]);
    expect(await member.getByRole('main').getByRole('button').count()).toBe(0);
    for (const path of ['/lines', '/invitations', '/members']) {
      await member.goto(base() + path);
      await expectShown(heading(member, 'Not allowed'));
    }
    await link(member, 'Go to the start page').click();
    await expectShown(heading(member, 'Board'));

    await link(admin, 'Members').click();
    await button(admin, 'Change roles: Ben').click();
    await field(dialog(admin), 'admin').check();
    await finishDialog(admin, 'Save roles');

    await member.goBack();
    await expectShown(row(member, 'ada@muller.test'));
    await link(member, 'Invitations').click();
    await expectShown(member.getByText('No unanswered invitations'));
    expect(member.url()).toBe(`${base()}/invitations`);
  });
});
