import type { Tenant } from '../../api/shapes';
import { matching } from '../../filters/search-values';

interface TenantFilter {
  search?: string;
  status?: Tenant['status'];
}

export function tenantFilterIn({ search, status }: Record<string, unknown>): TenantFilter {
  return {
    search: matching(/^.{1,100}$/, search),
    status: status === 'active' || status === 'suspended' ? status : undefined,
  };
}
