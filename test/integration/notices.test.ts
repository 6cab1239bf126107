import { expect, test } from '@jest/globals';
import { Jobs } from '../../apps/api/src/jobs/jobs.js';
import { TELL_CREW, TELL_MEMBER } from '../../apps/api/src/stops/notices/notices.js';
import { must } from '../harness/company.js';
import { eventually } from '../harness/processes.js';
import { useSite } from '../harness/site.js';
import { lineWithCrew, pastStop } from '../harness/stops.js';

const site = useSite({ works: true });

async function aCrew() {
  const company = await site.company({ timeZone: 'Asia/Tokyo' });
  const [ada, ben, cy] = [
    await company.join('ada'),
    await company.join('ben'),
    await company.join('cy'),
  ];
  return { company, ada, ben, cy, line: await lineWithCrew(company, [ada, ben, cy]) };
}

const noticesTo = ({ email }) =>
  site
    .mailTo(email)
    .filter(({ subject }) => !subject.includes('invited'))
    .reverse();
const subjectsTo = (person) => noticesTo(person).map(({ subject }) => subject);

const settled = ({ id }) =>
  eventually('the jobs that are due', async () => {
    const due = await site.database.asSuperuser(
      'select from jobs.job where group_id = $1 and start_after <= now()',
      [id],
    );
    return due.length === 0;
  });

async function skipToReminders(company) {
  await site.database.asSuperuser('update jobs.job set start_after = now() where group_id = $1', [
    company.id,
  ]);
  await settled(company);
}

test("the rest of the crew hear of a stop and its end, in the tenant's time, with how to reach the person", async () => {
  const { company, ada, ben, line } = await aCrew();
  await must(
    ada.put('/api/v1/me/contact', {
      phone: '+81 3 5555 0100',
      whereabouts: 'Radio 3',
      notices: ['stop', 'resume'],
    }),
  );

  const { id } = await must(line.stop(ada, '<b>Jam</b>\nBcc: spy@example.com'));
  await settled(company);
  await must(line.resume(ada, { resolution: 'Cleared it' }));
  await settled(company);

  const [stopped, resumed] = noticesTo(ben);
  const { stoppedAt } = await must(ben.get(`/api/v1/stops/${id}`));
  expect(subjectsTo(ben)).toEqual([
    'Packing is stopped: <b>Jam</b> Bcc: spy@example.com',
    'Packing is running again',
  ]);
  expect(stopped.text).toContain(
    `${new Date(Date.parse(stoppedAt) + 9 * 3_600_000).toISOString().slice(11, 16)} GMT+9`,
  );
  expect(stopped.text).toContain(`To reach Ada:\n+81 3 5555 0100\nRadio 3\n${ada.email}`);
  expect(stopped.html).toContain(`href="${company.url}/stops/${id}"`);
  expect(stopped.html).not.toContain('<b>');
  expect(resumed.text).toContain('Resolution: Cleared it');
  expect([ada, company.admin, { email: 'spy@example.com' }].flatMap(subjectsTo)).toEqual([]);
});

test('nobody hears who has chosen not to, or is deactivated', async () => {
  const { company, ada, ben, cy, line } = await aCrew();
  await must(ben.put('/api/v1/me/contact', { notices: ['resume'] }));
  await must(company.admin.post(`/api/v1/members/${cy.id}/deactivate`));

  await must(line.stop(ada));
  await must(line.resume(company.admin));
  await settled(company);

  expect([ada, ben, cy].map(subjectsTo)).toEqual([
    ['Packing is running again'],
    ['Packing is running again'],
    [],
  ]);
});

test("a stop that stays unacknowledged brings one reminder, after the line's own time", async () => {
  const { company, ada, ben, line } = await aCrew();
  await must(company.admin.patch(line.path, { remindAfterMinutes: 7 }));
  const { id } = await must(line.stop(ada));
  await settled(company);
  const { stoppedAt } = await must(ben.get(`/api/v1/stops/${id}`));
  expect(
    await site.database.asSuperuser('select start_after from jobs.job where group_id = $1', [
      company.id,
    ]),
  ).toEqual([{ start_after: new Date(Date.parse(stoppedAt) + 7 * 60_000) }]);

  await skipToReminders(company);

  expect(subjectsTo(ben)).toEqual([
    'Packing is stopped: Jam',
    'Packing is still waiting for help: Jam',
  ]);
});

test.each([
  ['acknowledged', ({ cy }, id) => cy.post(`/api/v1/stops/${id}/acknowledge`)],
  ['over', ({ ada, line }) => line.resume(ada)],
])('a stop that is %s brings none', async (_, attend) => {
  const scene = await aCrew();
  await must(attend(scene, (await must(scene.line.stop(scene.ada))).id));

  await skipToReminders(scene.company);

  expect(subjectsTo(scene.ben)).toContain('Packing is stopped: Jam');
  expect(subjectsTo(scene.ben).join()).not.toContain('still waiting');
});

test('history that is entered after the fact alarms nobody', async () => {
  const { company, ada, ben, line } = await aCrew();

  await pastStop(site, company, line, { by: ada, from: Date.now() - 600_000 });
  await skipToReminders(company);

  expect(subjectsTo(ben)).toEqual([]);
});

test('news of a stop that is gone, as after a restore, is dropped and not retried', async () => {
  const { company, ben } = await aCrew();
  const news = { notice: 'stop', stopId: crypto.randomUUID() };

  await site.inside(company, async () => {
    await site.app.get(Jobs).queue(TELL_CREW, news);
    await site.app.get(Jobs).queue(TELL_MEMBER, { ...news, memberId: ben.id });
  });
  await settled(company);

  expect(
    await site.database.asSuperuser('select from jobs.job where group_id = $1', [company.id]),
  ).toEqual([]);
  expect(subjectsTo(ben)).toEqual([]);
});
