import { Html, html } from './html.js';

const STYLES = new Html(`
  :root { color-scheme: light dark; }
  * { box-sizing: border-box; }
  body {
    margin: 0; min-height: 100vh; display: grid; place-items: center; padding: 16px;
    font: 16px/1.55 system-ui, -apple-system, 'Segoe UI', Roboto, sans-serif;
    background: light-dark(#f8f9fa, #1f1f1f); color: light-dark(#212529, #e4e4e4);
  }
  main {
    width: 100%; max-width: 30rem; padding: 32px; border-radius: 12px; overflow-wrap: anywhere;
    background: light-dark(#fff, #2a2a2a); border: 1px solid light-dark(#dee2e6, #424242);
  }
  header { display: flex; align-items: center; gap: 10px; margin-bottom: 20px; font-weight: 700; }
  h1 + p { margin-top: 0; }
  h1 { margin: 0 0 8px; font-size: 1.5rem; line-height: 1.3; }
  small, .quiet { color: light-dark(#5c636a, #b0b0b0); }
  small { display: block; margin-top: 24px; font-size: 0.8rem; }
  a { color: light-dark(#3b5bdb, #91a7ff); }
  .button {
    display: block; width: 100%; padding: 9px 18px; border: 0; border-radius: 8px;
    cursor: pointer; text-align: center;
    font: inherit; font-weight: 600; text-decoration: none; background: #3b5bdb; color: #fff;
  }
  .button:hover { background: #364fc7; }
  .choice {
    display: block; width: 100%; margin: 8px 0; padding: 12px 16px; border-radius: 8px;
    font: inherit; text-align: left; text-decoration: none; cursor: pointer; color: inherit;
    background: none; border: 1px solid light-dark(#ced4da, #555);
  }
  .choice:hover { border-color: #5c7cfa; }
  .choice > * { display: block; }
  .choice > .quiet { font-size: 0.875rem; }
  input.choice { cursor: text; }
  [role='alert'] { color: light-dark(#c92a2a, #ff8787); }
`);

const LOGO = html`<svg width="30" height="30" viewBox="0 0 32 32" aria-hidden="true">
  <rect width="32" height="32" rx="8" fill="#3b5bdb" />
  <path d="M6 24v-9.5L14.75 8v16z" fill="#fff" />
  <path d="M26 24v-9.5L17.25 8v16z" fill="#bac8ff" />
</svg>`;

/** A page that needs no script and no other request, for when the application cannot be shown. */
export function plainPage(title: string, content: Html, styleNonce = ''): string {
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <link rel="icon" href="data:," />
        <title>${title}</title>
        <style nonce="${styleNonce}">
          ${STYLES}
        </style>
      </head>
      <body>
        <main>
          <header>${LOGO} Partywall</header>
          <h1>${title}</h1>
          ${content}
        </main>
      </body>
    </html>`.markup;
}
