import type { Address, Problem } from '@partywall/tenancy';
import { html, type Html } from './html.js';
import { plainPage } from './plain-page.js';

const TITLES: Record<string, string> = {
  unknown_tenant: 'No such organisation',
  tenant_suspended: 'Organisation suspended',
  not_invited: 'You need an invitation',
  not_an_operator: 'You are not an operator',
  member_deactivated: 'Your access has been switched off',
  sign_in_expired: 'This sign-in is over',
  400: 'That did not work',
  401: 'You are not signed in',
  403: 'Not allowed',
  404: 'Nothing here',
  429: 'Too many requests',
  503: 'Unavailable for the moment',
};

export interface ProblemContext {
  readonly requestId: string;
  readonly path: string;
  readonly address: Address;
  readonly platformUrl: string;
  readonly styleNonce: string;
}

/** What a browser is shown in place of a problem document. */
export function problemPage(problem: Problem, context: ProblemContext): string {
  const title = TITLES[problem.code] ?? TITLES[problem.getStatus()] ?? 'Something went wrong';

  const content = html`
    <p>${problem.message}</p>
    ${wayOn(problem, context)}
    <small>Error code: ${problem.code}<br />Request id: ${context.requestId}</small>
  `;
  return plainPage(title, content, context.styleNonce);
}

function wayOn(problem: Problem, { path, address, platformUrl }: ProblemContext): Html | undefined {
  if (problem.link) {
    return html`<a class="button" href="${problem.link.url}">${problem.link.label}</a>`;
  }
  if (problem.code === 'unknown_tenant') {
    return html`<a class="button" href="${platformUrl}">Find your organisation</a>`;
  }
  if (problem.code === 'tenant_suspended') {
    return undefined;
  }

  const login = address.url(`${path.startsWith('/operator/') ? '/operator' : ''}/auth/login`);
  const isCallback = path.endsWith('/auth/callback');

  // Without the prompt, the provider would send the same account straight back.
  if (isCallback && problem.getStatus() === 403) {
    return html`<a class="button" href="${login}?prompt=login">Use another account</a>`;
  }
  if (isCallback || problem.getStatus() === 401) {
    return html`<a class="button" href="${login}">Sign in again</a>`;
  }
  return html`<a class="button" href="${address.url('/')}">Go to the start page</a>`;
}
