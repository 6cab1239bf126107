import { answerOf, api } from '../api/client';
import { usePagedList } from '../lists/use-paged-list';
import type { MemberFilter } from './member-filter';

export function useMembers(search: string, { role, status }: Omit<MemberFilter, 'search'> = {}) {
  return usePagedList(['members', search, role, status], (page) => {
    const active = status && String(status === 'active');
    const query = { ...page, search: search || undefined, holds: role, active };
    return answerOf(api.GET('/api/v1/members', { params: { query } }));
  });
}
