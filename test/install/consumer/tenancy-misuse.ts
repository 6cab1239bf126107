// Compiled and never run. Each line would pass if the type behind it had decayed to `any`.
import { currentTenant, TenancyModule, type TenantPlane } from '@partywall/tenancy';

declare const plane: TenantPlane;

// @ts-expect-error: the stores and the database are missing
TenancyModule.forRoot({ publicUrl: 'https://example.com' });

// @ts-expect-error: a factory must answer options
TenancyModule.forRootAsync({ useFactory: () => 'options' });

// @ts-expect-error: a tenant cannot be renamed in passing
currentTenant().slug = 'globex';

// @ts-expect-error: pg's client has no such method
(await plane.pools.lease('default')).client.ask('select 1');
