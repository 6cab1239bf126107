/** Someone at one address, who keeps cookies and sends an Origin as a browser does. */
export class Browser {
  cookies = new Map();

  constructor(base) {
    this.base = base;
  }

  async send(method, path, body = undefined) {
    const headers = {
      origin: new URL(this.base).origin,
      ...(body && { 'content-type': 'application/json' }),
    };
    const response = await this.#fetch(this.base + path, {
      method,
      headers,
      body: JSON.stringify(body),
    });
    return { status: response.status, body: await response.json() };
  }

  /** Goes through the provider's pages, and answers the status with which the register took the callback. */
  async signIn(login) {
    let url = `${this.base}/auth/login`;

    for (let hop = 0; hop < 12; hop++) {
      let response = await this.#fetch(url);
      if (url.includes('/auth/callback')) {
        return response.status;
      }
      if (response.ok) {
        const [, prompt] = /name="prompt" value="(\w+)"/.exec(await response.text());
        response = await this.#fetch(url, {
          method: 'POST',
          body: new URLSearchParams({ prompt, login }),
        });
      }
      url = new URL(response.headers.get('location'), url).href;
    }
    throw new Error('The sign-in went round in circles.');
  }

  async #fetch(url, options = {}) {
    const cookie = [...this.cookies].map((pair) => pair.join('=')).join('; ');
    const response = await fetch(url, {
      ...options,
      headers: { ...options.headers, cookie },
      redirect: 'manual',
    });

    for (const header of response.headers.getSetCookie()) {
      this.cookies.set(.../^([^=]+)=([^;]*)/.exec(header).slice(1));
    }
    return response;
  }
}
