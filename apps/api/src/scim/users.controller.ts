import { Body, Delete, HttpCode, Patch, Post, Put, Query, Res } from '@nestjs/common';
import { Address } from '@partywall/tenancy';
import type { FastifyReply } from 'fastify';
import { DirectoryUsers } from '../directory/directory-users.js';
import { readOperations } from './patch-operations.js';
import { patched } from './patch.js';
import { ResourceReads } from './resource-reads.js';
import { USER } from './resource-types.js';
import { locationOf, ScimQueries } from './scim-queries.js';
import { Here, ResourceId, ScimRoutes } from './scim-routes.js';
import { selectionQuery, type SelectionQuery } from './scim.schemas.js';
import { detailsOf, documentOf } from './user-details.js';

@ScimRoutes('Users')
export class ScimUsersController extends ResourceReads {
  constructor(
    private readonly users: DirectoryUsers,
    queries: ScimQueries,
  ) {
    super(USER, queries);
  }

  @Post()
  async create(
    @Body() body: unknown,
    @Query({ schema: selectionQuery }) query: SelectionQuery,
    @Here() here: Address,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<object> {
    const id = await this.users.add(detailsOf(body));
    void reply.header('location', locationOf(here, USER, id));
    return this.one(id, query, here);
  }

  @Put(':id')
  async replace(
    @ResourceId() id: string,
    @Body() body: unknown,
    @Query({ schema: selectionQuery }) query: SelectionQuery,
    @Here() here: Address,
  ): Promise<object> {
    await this.users.revise(id, (user) => detailsOf(body, user));
    return this.one(id, query, here);
  }

  @Patch(':id')
  async patch(
    @ResourceId() id: string,
    @Body() body: unknown,
    @Query({ schema: selectionQuery }) query: SelectionQuery,
    @Here() here: Address,
  ): Promise<object> {
    const operations = readOperations(USER, body);
    await this.users.revise(id, (user) => detailsOf(patched(documentOf(user), operations), user));
    return this.one(id, query, here);
  }

  @Delete(':id')
  @HttpCode(204)
  remove(@ResourceId() id: string): Promise<void> {
    return this.users.remove(id);
  }
}
