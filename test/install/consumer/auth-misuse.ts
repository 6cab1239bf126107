// Compiled and never run. Each line would pass if the type behind it had decayed to `any`.
import { AuthModule, Requires } from '@partywall/auth';

// @ts-expect-error: the stores are missing
AuthModule.forRoot({ outboundAllow: [] });

// @ts-expect-error: a factory must answer options
AuthModule.forRootAsync({ useFactory: () => 'options' });

// @ts-expect-error: a permission is a name
Requires(1);
