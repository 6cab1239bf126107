import { Controller, Get, Header, Inject } from '@nestjs/common';
import { ApiExcludeController, type OpenAPIObject } from '@nestjs/swagger';
import { Anonymous } from '@partywall/auth';
import { TenantFree } from '@partywall/tenancy';
import { html } from '../http/html.js';

/** A function that gives the document. It is built on first use, as that needs the whole application. */
export const OPENAPI_DOCUMENT = Symbol('OpenAPI document');

/** Swagger UI is put together here because its stock page needs inline code, which the CSP forbids. */
@Controller()
@ApiExcludeController()
@TenantFree()
@Anonymous()
export class OpenApiController {
  constructor(@Inject(OPENAPI_DOCUMENT) private readonly build: () => OpenAPIObject) {}

  @Get('openapi.json')
  document(): OpenAPIObject {
    return this.build();
  }

  @Get('docs')
  @Header('content-type', 'text/html; charset=utf-8')
  page(): string {
    return html`<!doctype html>
      <html lang="en">
        <head>
          <meta charset="utf-8" />
          <meta name="viewport" content="width=device-width, initial-scale=1" />
          <title>Partywall API</title>
          <link rel="icon" href="data:," />
          <link rel="stylesheet" href="/assets/swagger/swagger-ui.css" />
        </head>
        <body>
          <main id="reference"></main>
          <script src="/assets/swagger/swagger-ui-bundle.js"></script>
          <script src="/docs/start.js"></script>
        </body>
      </html>`.markup;
  }

  @Get('docs/start.js')
  @Header('content-type', 'text/javascript')
  script(): string {
    return `
      document.documentElement.classList.toggle('dark-mode', matchMedia('(prefers-color-scheme: dark)').matches);
      SwaggerUIBundle({ url: '/openapi.json', dom_id: '#reference', supportedSubmitMethods: [] });`;
  }
}
