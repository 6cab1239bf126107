import { tenantOwned } from '@partywall/tenancy';
import { Project } from './projects/project.js';
import { Request } from './requests/request.js';

const projects = tenantOwned<Project>({
  class: Project,
  properties: {
    id: { type: 'uuid', primary: true },
    code: { type: 'text', unique: true },
    name: { type: 'text' },
    lastNumber: { type: 'integer' },
  },
});

const requests = tenantOwned<Request>({
  class: Request,
  uniques: [{ properties: ['project', 'number'] }],
  indexes: [{ properties: ['dueOn'] }],
  properties: {
    id: { type: 'uuid', primary: true },
    project: { kind: 'm:1', entity: () => Project },
    number: { type: 'integer' },
    question: { type: 'text' },
    dueOn: { type: 'date' },
    answer: { type: 'text', nullable: true },
    answeredAt: { type: 'datetime', nullable: true },
  },
});

export const entities = [projects, requests];
