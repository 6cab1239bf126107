import { Body, Delete, HttpCode, Patch, Post, Put, Query, Res } from '@nestjs/common';
import { Address } from '@partywall/tenancy';
import type { FastifyReply } from 'fastify';
import { DirectoryGroups } from '../directory/directory-groups.js';
import { GroupEdits } from './group-edits.js';
import { ResourceReads } from './resource-reads.js';
import { GROUP } from './resource-types.js';
import { locationOf, ScimQueries } from './scim-queries.js';
import { Here, ResourceId, ScimRoutes } from './scim-routes.js';
import { selectionQuery, type SelectionQuery } from './scim.schemas.js';

@ScimRoutes('Groups')
export class ScimGroupsController extends ResourceReads {
  constructor(
    private readonly groups: DirectoryGroups,
    private readonly edits: GroupEdits,
    queries: ScimQueries,
  ) {
    super(GROUP, queries);
  }

  @Post()
  async create(
    @Body() body: unknown,
    @Query({ schema: selectionQuery }) query: SelectionQuery,
    @Here() here: Address,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<object> {
    const id = await this.edits.create(body);
    void reply.header('location', locationOf(here, GROUP, id));
    return this.one(id, query, here);
  }

  @Put(':id')
  async replace(
    @ResourceId() id: string,
    @Body() body: unknown,
    @Query({ schema: selectionQuery }) query: SelectionQuery,
    @Here() here: Address,
  ): Promise<object> {
    await this.edits.replace(id, body);
    return this.one(id, query, here);
  }

  /** Answers with the group only if asked to, as it may be very large. */
  @Patch(':id')
  async patch(
    @ResourceId() id: string,
    @Body() body: unknown,
    @Query({ schema: selectionQuery }) query: SelectionQuery,
    @Here() here: Address,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<object | undefined> {
    await this.edits.patch(id, body);

    if (query.attributes ?? query.excludedAttributes) {
      return this.one(id, query, here);
    }
    void reply.status(204);
    return undefined;
  }

  @Delete(':id')
  @HttpCode(204)
  remove(@ResourceId() id: string): Promise<void> {
    return this.groups.remove(id);
  }
}
