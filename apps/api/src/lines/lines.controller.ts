import { Body, Controller, Delete, Get, Patch, Post, Put, Query } from '@nestjs/common';
import { Requires } from '@partywall/auth';
import { Answers } from '../http/answers.js';
import { IdParam } from '../http/fields.js';
import { pageQuery, pageSchema, type Page, type PageQuery } from '../http/paging.js';
import { Idempotent } from '../idempotency/idempotent.js';
import { WithinLimit } from '../plans/decorators.js';
import { LineQueries } from './line-queries.js';
import {
  lineChanges,
  lineDetails,
  lineView,
  type LineChanges,
  type LineDetails,
  type LineView,
} from './line.schemas.js';
import { Lines } from './lines.js';

@Controller('api/v1/lines')
export class LinesController {
  constructor(
    private readonly lines: Lines,
    private readonly queries: LineQueries,
  ) {}

  @Get()
  @Requires('lines:read')
  @Answers(200, 'List lines, oldest first', pageSchema(lineView))
  list(@Query({ schema: pageQuery }) query: PageQuery): Promise<Page<LineView>> {
    return this.queries.list(query);
  }

  @Get(':id')
  @Requires('lines:read')
  @Answers(200, 'One line', lineView)
  one(@IdParam() id: string): Promise<LineView> {
    return this.queries.one(id);
  }

  @Post()
  @Requires('lines:manage')
  @Idempotent()
  @WithinLimit('lines')
  @Answers(201, 'Open a line', lineView)
  create(@Body({ schema: lineDetails }) body: LineDetails): Promise<LineView> {
    return this.lines.open(body.name, body);
  }

  @Patch(':id')
  @Requires('lines:manage')
  @Idempotent()
  @Answers(200, 'Rename a line, or change its limits', lineView)
  async change(
    @IdParam() id: string,
    @Body({ schema: lineChanges }) body: LineChanges,
  ): Promise<LineView> {
    await this.lines.change(id, body);
    return this.queries.one(id);
  }

  @Delete(':id')
  @Requires('lines:manage')
  @Idempotent()
  @Answers(204, 'Archive a line; its history stays')
  archive(@IdParam() id: string): Promise<void> {
    return this.lines.archive(id);
  }

  @Put(':id/crew/:memberId')
  @Requires('lines:manage')
  @Idempotent()
  @Answers(204, "Put a member on a line's crew")
  addToCrew(@IdParam() id: string, @IdParam('memberId') memberId: string): Promise<void> {
    return this.lines.addToCrew(id, memberId);
  }

  @Delete(':id/crew/:memberId')
  @Requires('lines:manage')
  @Idempotent()
  @Answers(204, "Take a member off a line's crew")
  removeFromCrew(@IdParam() id: string, @IdParam('memberId') memberId: string): Promise<void> {
    return this.lines.removeFromCrew(id, memberId);
  }
}
