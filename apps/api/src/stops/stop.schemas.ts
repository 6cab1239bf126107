import { Remark } from '@partywall/domain';
import { z } from 'zod';
import { reachView } from '../contact/contact.schemas.js';
import { dayField, idField, lineOfText, optionalValueField, valueField } from '../http/fields.js';
import { pageQuery, pageSchema } from '../http/paging.js';

const remark = valueField((text) => Remark.of(text));
const moment = z.iso.datetime();
const person = z.object({ id: z.string(), name: z.string() }).meta({ id: 'Person' });

export const newStop = z.object({ problem: remark });
export type NewStop = z.output<typeof newStop>;

export const resumption = z
  .object({
    resolution: optionalValueField((text) => Remark.of(text)),
    stopId: idField.optional().describe('If given, the line is resumed only from this stop.'),
  })
  .prefault({});
export type Resumption = z.output<typeof resumption>;

export const newComment = z.object({ text: remark });
export type NewComment = z.output<typeof newComment>;

export const created = z.object({ id: z.string() });
export type Created = z.output<typeof created>;

export const stopId = created.extend({ number: z.number() }).meta({ id: 'StopId' });

const stopFilter = z.object({
  lineId: idField.optional(),
  search: lineOfText(200)
    .optional()
    .describe('Words, all of which are in its problem, comments or resolution.'),
  state: z.enum(['open', 'unacknowledged', 'overdue', 'resumed']).optional(),
  from: dayField.optional().describe("The first day, in the organisation's time zone."),
  to: dayField.optional().describe('The last day, which is included.'),
});
export type StopFilter = z.output<typeof stopFilter>;

export const stopQuery = pageQuery.extend(stopFilter.shape);
export type StopQuery = z.output<typeof stopQuery>;

export const stopView = z
  .object({
    id: z.string(),
    number: z.number(),
    lineId: z.string(),
    lineName: z.string().describe('As it was then.'),
    problem: z.string(),
    stoppedBy: person,
    stoppedAt: moment,
    dueAt: moment.describe('When it will have been open for as long as the line allows.'),
    acknowledgedBy: z.array(person),
    acknowledgedAt: moment.nullable(),
    resumedAt: moment.nullable(),
    resolution: z.string().nullable(),
    commentCount: z.number(),
    attachmentCount: z.number(),
  })
  .meta({ id: 'Stop' });
export type StopView = z.output<typeof stopView>;

export const stopDetail = stopView
  .extend({
    crew: z.array(person).describe('As it was then.'),
    resumedBy: person.nullable(),
    youAreCrew: z.boolean().describe('Whether you may acknowledge, comment and attach.'),
    reach: reachView
      .nullable()
      .describe('How to reach who stopped it: for the crew, while it is open.'),
    comments: z.array(z.object({ id: z.string(), by: person, text: z.string(), at: moment })),
    attachments: z.array(
      z.object({
        id: z.string(),
        by: person,
        name: z.string(),
        type: z.string(),
        size: z.number(),
        at: moment,
      }),
    ),
  })
  .meta({ id: 'StopDetail' });
export type StopDetail = z.output<typeof stopDetail>;

const boardLine = z
  .object({
    id: z.string(),
    name: z.string(),
    youAreCrew: z.boolean(),
    since: moment.nullable().describe('When it last stopped or resumed.'),
    stop: stopView.nullable().describe('Null while it is running.'),
  })
  .meta({ id: 'BoardLine' });
export type BoardLine = z.output<typeof boardLine>;

export const board = pageSchema(boardLine).extend({
  now: moment.describe('For timers on a device whose clock is off.'),
});
export type Board = z.output<typeof board>;
