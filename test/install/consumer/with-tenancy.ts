import { Body, Controller, Get, Module, Post } from '@nestjs/common';
import { currentTenant, currentTenantOrNone, TenantFree } from '@partywall/tenancy';
import { Notes } from './notes.js';
import { serve } from './serve.js';
import { tenancy } from './tenancy.js';

@Controller()
class NotesController {
  constructor(private readonly notes: Notes) {}

  @Post('notes')
  add(@Body('text') text: string) {
    return this.notes.add(text);
  }

  @Get('notes')
  async list() {
    return {
      tenant: currentTenant().slug,
      byOrm: await this.notes.texts(),
      bySql: await this.notes.textsBySql(),
    };
  }

  @Get('about')
  @TenantFree()
  about() {
    return { tenant: currentTenantOrNone()?.slug ?? null };
  }
}

@Module({ imports: [tenancy], controllers: [NotesController], providers: [Notes] })
class AppModule {}

await serve(AppModule);
