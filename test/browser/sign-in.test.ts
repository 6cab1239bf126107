import { describe, expect, test } from '@jest/globals';
import { must } from '../harness/company.js';
import { useSite } from '../harness/site.js';
import { chooseAccount, expectPresentable, useChromium } from './chromium.js';
import { button, expectShown, field, heading, link } from './screen.js';

const browser = useChromium();
const site = useSite();

describe.each(['subdomain', 'path'])('by %s', (form) => {
  test('a deep link survives sign-in, and sign-out ends the session at the provider too', async () => {
    const { base, admin } = await site.company({ form, name: 'Initech' });

    const page = await browser.throughSignIn(`${base}/members?from=mail`, admin.email);
    await expectShown(heading(page, 'Members'));
    expect(page.url()).toBe(`${base}/members?from=mail`);

    await button(page, 'Account of Admin').click();
    await page.getByRole('menuitem', { name: 'Sign out' }).click();
    await expectShown(heading(page, 'Sign in to Initech'));
    expect(page.url()).toContain(base);

    await link(page, 'Sign in').click();
    await expectShown(heading(page, 'Sign in to the sandbox'));
  });
});

test('someone who finds an organisation but was not invited is told so', async () => {
  const { slug } = await site.company({ name: 'Initech' });

  const page = await browser.open(site.url);
  await field(page, "Your organisation's slug").fill(slug.toUpperCase());
  await expectPresentable(page, 'landing');
  await button(page, 'Continue').click();

  await expectShown(heading(page, 'Sign in to Initech'));
  await expectPresentable(page, 'sign-in');
  await link(page, 'Sign in').click();

  await expectShown(heading(page, 'Sign in to the sandbox'));
  await expectPresentable(page, 'provider');
  await chooseAccount(page, 'stranger@initech.test');

  await expectShown(heading(page, 'You need an invitation'));
  await expectPresentable(page, 'not-invited');
});

test('a session that ends under an open form leads to the sign-in page', async () => {
  const company = await site.company({ name: 'Initech' });
  const ben = await company.join('ben', ['admin']);
  const page = await browser.throughSignIn(`${company.base}/lines`, ben.email);
  await button(page, 'Add a line').click();
  await field(page, 'Name').fill('Packing');

  await must(company.admin.post(`/api/v1/members/${ben.id}/deactivate`));
  await button(page, 'Add line').click();

  await expectShown(heading(page, 'Sign in to Initech'));
});

test('the colours follow the system until they are switched, and the switch is remembered', async () => {
  const page = await browser.open(site.url, { colorScheme: 'dark' });

  await button(page, 'Switch to light colours').click();
  await page.reload();

  await expectShown(button(page, 'Switch to dark colours'));
});
