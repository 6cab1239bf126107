import { Body, Controller, Get, Module, Post } from '@nestjs/common';
import {
  AuthModule,
  CurrentUser,
  Requires,
  SignedIn,
  useStrictSecurityHeaders,
  type AuthOptions,
  type Connection,
  type User,
} from '@partywall/auth';
import { currentTenant } from '@partywall/tenancy';
import { Notes } from './notes.js';
import { serve } from './serve.js';
import { settings, Settings, SettingsModule } from './settings.js';
import { tenancy } from './tenancy.js';

@Controller('notes')
class NotesController {
  constructor(private readonly notes: Notes) {}

  @Post()
  @Requires('notes:write')
  add(@Body('text') text: string) {
    return this.notes.add(text);
  }

  @Get()
  @SignedIn()
  async list(@CurrentUser() user: User) {
    return { reader: user.name, texts: await this.notes.texts() };
  }
}

function optionsFrom({ issuers }: Settings): AuthOptions {
  const connection = (): Connection => ({
    id: 'only',
    issuer: issuers[currentTenant().slug] ?? '',
    clientId: 'notebook',
    clientSecret: 'development-secret',
  });
  const user = (id: string): User => ({
    id,
    name: id,
    roles: [],
    permissions: id === 'writer' ? ['notes:write'] : [],
  });

  return {
    tenants: {
      connections: {
        find: async () => connection(),
        findByIssuer: async (issuer) => [connection()].filter((one) => one.issuer === issuer),
      },
      users: { admit: async ({ subject }) => user(subject), findById: async (id) => user(id) },
    },
  };
}

const outboundAllow = Object.values(settings.issuers).map((issuer) => new URL(issuer).host);

const auth =
  settings.setUp === 'forRoot'
    ? AuthModule.forRoot({ ...optionsFrom(settings), outboundAllow })
    : AuthModule.forRootAsync({
        imports: [SettingsModule],
        inject: [Settings],
        useFactory: async (given: Settings) => optionsFrom(given),
        outboundAllow,
      });

@Module({ imports: [tenancy, auth], controllers: [NotesController], providers: [Notes] })
class AppModule {}

await serve(AppModule, (app) => useStrictSecurityHeaders(app, { https: false }));
