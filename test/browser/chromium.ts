import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { AxeBuilder } from '@axe-core/playwright';
import { afterAll, afterEach, beforeAll, expect } from '@jest/globals';
import { chromium } from 'playwright-core';
import { must } from '../harness/company.js';
import { Visitor } from '../harness/visitor.js';

const ARGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

const AXE = readFileSync(
  createRequire(import.meta.resolve('@axe-core/playwright')).resolve('axe-core/axe.min.js'),
  'utf8',
);

export const DESKTOP = { width: 1280, height: 800 };
export const PHONE = { width: 375, height: 740 };

/** One Chromium for a suite. A test fails if any of its pages throws or breaks the CSP. */
export function useChromium() {
  let browser;
  const faults = [];

  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: findChromium(), args: ARGS });
  });
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    expect(faults.splice(0)).toEqual([]);
  });
  afterAll(() => browser?.close());

  /** A page for one person, with cookies of its own. */
  async function open(url, options = {}) {
    const context = await browser.newContext({
      viewport: DESKTOP,
      locale: 'en-GB',
      reducedMotion: 'reduce',
      permissions: ['clipboard-read', 'clipboard-write'],
      ...options,
    });
    context.setDefaultTimeout(15_000);
    await watchForFaults(context, faults);

    const page = await context.newPage();
    await page.goto(url);
    return page;
  }

  return {
    open,

    /** Opens `url` with the cookies of a sign-in as `email` that was made without pages. */
    async signedIn(url, email, options = {}) {
      const { origin, pathname } = new URL(url);
      const [prefix = ''] = /^\/(operator|t\/[^/]+)/.exec(pathname) ?? [];
      const visitor = new Visitor(origin + prefix);
      await must(visitor.signIn(email));

      const cookies = visitor.cookies.map(({ host, ...cookie }) => ({
        ...cookie,
        domain: host,
        httpOnly: true,
        sameSite: 'Lax',
      }));
      return open(url, { ...options, storageState: { cookies, origins: [] } });
    },

    /** Opens `url`, meets the sign-in page there, and comes back as `email`. */
    async throughSignIn(url, email, options = {}) {
      const page = await open(url, options);
      await page.getByRole('link', { name: 'Sign in' }).click();
      await chooseAccount(page, email);
      // Routes and listeners that are added while the browser changes sites can miss the new page.
      await page.waitForURL((reached) => reached.origin === new URL(url).origin);
      return page;
    },
  };
}

/** Answers the development provider's page. */
export async function chooseAccount(page, email) {
  await page.locator('input[name=email]').fill(email);
  await page.getByRole('button', { name: 'Continue' }).click();
}

/** Checks what is on screen with axe, and for sideways scrolling, in both schemes and two widths. */
export async function expectPresentable(page, name) {
  const flaws = [];

  for (const [device, viewport] of Object.entries({ phone: PHONE, desktop: DESKTOP })) {
    await page.setViewportSize(viewport);

    for (const colorScheme of ['dark', 'light']) {
      await page.emulateMedia({ colorScheme });
      await settle(page);
      const view = `${name}-${device}-${colorScheme}`;

      if (process.env.SCREENSHOTS) {
        await page.evaluate(() => scrollTo(0, 0));
        await page.screenshot({
          path: `test-results/${view}.png`,
          fullPage: true,
          caret: 'initial',
        });
      }
      // axe is slow. Its findings depend on the width or on the scheme, and these two views vary both.
      const findings =
        (device === 'phone') === (colorScheme === 'dark') ? await axeFindings(page) : [];
      flaws.push(...[...findings, ...(await overflows(page))].map((flaw) => `${view}: ${flaw}`));
    }
  }
  expect(flaws).toEqual([]);
}

async function axeFindings(page) {
  // The builder would send its source, of over a megabyte, twice for each run.
  if (!(await page.evaluate(() => 'axe' in window))) {
    await page.evaluate(`${AXE};undefined`);
  }
  // Legacy mode spares a blank page for each run, which only pages with frames need.
  const { violations } = await new AxeBuilder({ page, axeSource: 'undefined' })
    .options({ resultTypes: ['violations'], preload: false })
    .setLegacyMode()
    .analyze();

  return violations
    .filter(({ impact }) => ['serious', 'critical'].includes(impact))
    .flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id} at ${node.html}: ${node.failureSummary}`),
    );
}

function overflows(page) {
  return page.evaluate(() =>
    [...document.querySelectorAll('html, [role=dialog]')]
      .filter((element) => element.scrollWidth > element.clientWidth)
      .map((element) => `<${element.localName}> scrolls sideways`),
  );
}

/** Waits for the page to react to a change of media, and for the transitions that follow. */
function settle(page) {
  return page.evaluate(async () => {
    await new Promise(requestAnimationFrame);
    await new Promise(requestAnimationFrame);
    const transitions = document.getAnimations().filter((each) => each instanceof CSSTransition);
    await Promise.allSettled(transitions.map(({ finished }) => finished));
  });
}

async function watchForFaults(context, faults) {
  context.on('weberror', (fault) => faults.push(`Page error: ${fault.error().stack}`));

  await context.exposeFunction('reportFault', (fault) => void faults.push(fault));
  await context.addInitScript(() => {
    document.addEventListener('securitypolicyviolation', (event) => {
      const { violatedDirective, blockedURI, sourceFile } = event;
      window.reportFault(`CSP: ${violatedDirective} blocked ${blockedURI} from ${sourceFile}`);
    });
    // React and the router catch what a component throws, and only log it.
    const log = console.error;
    console.error = (...parts) => {
      window.reportFault(`Logged error: ${parts.join(' ')}`);
      log(...parts);
    };
  });
}

function findChromium() {
  // The shell is the same engine without a window around each page, and starts pages much faster.
  const onPath = ['chromium-headless-shell', 'chromium'].flatMap((name) =>
    (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)),
  );
  const path = process.env.CHROMIUM_PATH ?? onPath.find((candidate) => existsSync(candidate));

  if (!path) {
    throw new Error(
      'The browser tests need "chromium-headless-shell" or "chromium" on PATH, or its path in CHROMIUM_PATH.',
    );
  }
  return path;
}
