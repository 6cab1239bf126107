import { Body, Get, HttpCode, Post, Query } from '@nestjs/common';
import { Address } from '@partywall/tenancy';
import type { ResourceType } from './resource-types.js';
import type { ScimQueries } from './scim-queries.js';
import { Here, ResourceId } from './scim-routes.js';
import {
  searchQuery,
  selectionQuery,
  type SearchQuery,
  type SelectionQuery,
} from './scim.schemas.js';

/** The routes that read, which are the same for every type of resource. */
export abstract class ResourceReads {
  constructor(
    private readonly type: ResourceType,
    private readonly queries: ScimQueries,
  ) {}

  @Get()
  list(@Query({ schema: searchQuery }) query: SearchQuery, @Here() here: Address): Promise<object> {
    return this.queries.search(this.type, query, here);
  }

  @Post('.search')
  @HttpCode(200)
  search(
    @Body({ schema: searchQuery.prefault({}) }) query: SearchQuery,
    @Here() here: Address,
  ): Promise<object> {
    return this.queries.search(this.type, query, here);
  }

  @Get(':id')
  one(
    @ResourceId() id: string,
    @Query({ schema: selectionQuery }) query: SelectionQuery,
    @Here() here: Address,
  ): Promise<object> {
    return this.queries.one(this.type, id, query, here);
  }
}
