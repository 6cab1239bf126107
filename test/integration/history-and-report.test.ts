import { beforeAll, describe, expect, test } from '@jest/globals';
import { parse } from 'csv-parse/sync';
import { stopView } from '../../apps/api/src/stops/stop.schemas.js';
import { must } from '../harness/company.js';
import { expectProblem } from '../harness/problems.js';
import { useSite } from '../harness/site.js';
import { lineWithCrew, pastStop } from '../harness/stops.js';

const site = useSite();
const HOUR = 3600;
let admin;
let paint;
let packing;

// Berlin's clocks went back on 26 October 2025, which lasted from 22:00 to 23:00 UTC.
beforeAll(async () => {
  const company = await site.company({ timeZone: 'Europe/Berlin' });
  const ben = await company.join('ben');
  admin = company.admin;
  paint = await lineWithCrew(company, [admin, ben], { name: '=Paint' });
  packing = await lineWithCrew(company, [admin, ben]);
  const stop = (line, details) => pastStop(site, company, line, { by: admin, ...details });

  await stop(paint, {
    problem: 'Düse verstopft',
    from: '2025-10-25T10:00Z',
    acknowledged: { by: ben, at: '2025-10-25T10:02Z' },
    until: '2025-10-25T11:00Z',
  });
  const long = await stop(paint, {
    problem: 'Oven is cold',
    from: '2025-10-25T21:00Z',
    acknowledged: { by: ben, at: '2025-10-25T21:04Z' },
    until: '2025-10-27T01:00Z',
  });
  await must(ben.post(`/api/v1/stops/${long}/comments`, { text: 'Burner at 100%' }));
  await stop(packing, { problem: 'No boxes', from: '2025-10-27T20:00Z' });
  await must(paint.stop(admin, 'Oven door'));
});

describe('the history', () => {
  const problems = async (query) =>
    (await must(admin.get(`/api/v1/stops?${query}`))).items.map(({ problem }) => problem);

  test.each([
    ['', ['Oven door', 'No boxes', 'Oven is cold', 'Düse verstopft']],
    ['search=DUSE', ['Düse verstopft']],
    ['search=burner+oven', ['Oven is cold']],
    ['search=%25', ['Oven is cold']],
    ['search=packing', ['No boxes']],
    ['state=open', ['Oven door', 'No boxes']],
    ['state=overdue', ['No boxes']],
    ['state=resumed&search=oven', ['Oven is cold']],
    ['from=2025-10-26&to=2025-10-27', ['No boxes']],
  ])('with "%s" holds %j', async (query, expected) => {
    expect(await problems(query)).toEqual(expected);
  });

  test.each(['', 'search=o'])(
    'with "%s" tells of each stop what its own page does',
    async (query) => {
      const { items } = await must(admin.get(`/api/v1/stops?${query}`));
      const details = await Promise.all(
        items.map(({ id }) => must(admin.get(`/api/v1/stops/${id}`))),
      );

      expect(items).toHaveLength(4);
      expect(items).toEqual(details.map((detail) => stopView.parse(detail)));
    },
  );

  test('gives times to the millisecond, with trailing zeros', async () => {
    const company = await site.company();
    const line = await lineWithCrew(company, [company.admin]);
    const [from, until] = ['2025-10-25T10:00:00.100Z', '2025-10-25T11:00:00.120Z'];
    await pastStop(site, company, line, { by: company.admin, from, until });

    expect((await must(company.admin.get('/api/v1/stops'))).items).toMatchObject([
      { stoppedAt: from, acknowledgedAt: null, resumedAt: until },
    ]);
  });

  test('of one line is paged, newest first', async () => {
    const { next } = await must(admin.get(`/api/v1/stops?lineId=${paint.id}&limit=2`));

    expect(await problems(`lineId=${paint.id}&cursor=${next}`)).toEqual(['Düse verstopft']);
  });
});

describe('the report', () => {
  const PERIOD = 'from=2025-10-24&to=2025-10-28';

  test('splits downtime at midnight and over the clock change, counting a stop that is still open', async () => {
    const { days, lines, total } = await must(admin.get(`/api/v1/report?${PERIOD}`));

    expect(
      days.map(({ day, stops, downtimeSeconds }) => [day, stops, downtimeSeconds / HOUR]),
    ).toEqual([
      ['2025-10-24', 0, 0],
      ['2025-10-25', 2, 1 + 1],
      ['2025-10-26', 0, 25],
      ['2025-10-27', 1, 2 + 3],
      ['2025-10-28', 0, 24],
    ]);
    expect(lines.map(({ name, downtimeSeconds }) => [name, downtimeSeconds / HOUR])).toEqual([
      ['=Paint', 29],
      ['Packing', 27],
    ]);
    expect(total).toEqual({
      stops: 3,
      downtimeSeconds: 56 * HOUR,
      meanSecondsToAcknowledge: 180,
      meanSecondsToResume: 14.5 * HOUR,
    });
  });

  test('of one line is exported with its name as text', async () => {
    const { bytes } = await admin.get(`/api/v1/report/export?${PERIOD}&lineId=${paint.id}`);

    expect(parse(bytes, { bom: true })).toEqual([
      [
        'day',
        'line',
        'stops',
        'downtimeSeconds',
        'meanSecondsToAcknowledge',
        'meanSecondsToResume',
      ],
      ['2025-10-25', "'=Paint", '2', '7200', '180', '52200'],
      ['2025-10-26', "'=Paint", '0', '90000', '', ''],
      ['2025-10-27', "'=Paint", '0', '7200', '', ''],
    ]);
  });

  test.each(['from=2025-02-01&to=2025-01-31', 'from=2024-01-01&to=2025-01-01', 'to=9999-12-31'])(
    'refuses the period %s',
    async (period) => {
      expectProblem(await admin.get(`/api/v1/report?${period}`), 400, 'invalid_input');
    },
  );
});

test("another tenant finds nothing by this one's line", async () => {
  const { admin: stranger } = await site.company();

  expect((await must(stranger.get(`/api/v1/stops?lineId=${packing.id}`))).items).toEqual([]);
  expect((await must(stranger.get(`/api/v1/report?lineId=${packing.id}`))).lines).toEqual([]);
});
