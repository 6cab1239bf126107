import { expect, test } from '@jest/globals';
import { must } from '../harness/company.js';
import { query } from '../harness/database.js';
import { expectProblem } from '../harness/problems.js';
import { eventually, familyOf, useCommand } from '../harness/processes.js';
import { describeWithRedis } from '../harness/redis.js';
import { useDeployment } from './deployment.js';

const partywall = useCommand();

describeWithRedis('on external PostgreSQL and Redis', () => {
  const site = useDeployment();

  let migrated;
  const migrate = () => (migrated ??= partywall(['migrate'], site.settings).says('up to date'));
  const serve = async () => {
    await migrate();
    return partywall(['serve'], { ...site.settings, DATABASE_OWNER_URL: '' }).says('Serving');
  };
  const refusalOf = async (changes) => {
    const run = partywall(['serve'], { ...site.settings, ...changes });
    expect(await run.finished).toBe(1);
    return run.output;
  };
  const isReady = async () => (await site.visitor().get('/health/ready')).status === 200;

  test('serve asks for migrate, and then runs with nothing embedded and no demo account', async () => {
    expect(await refusalOf({})).toContain('Run "partywall migrate"');

    const node = await serve();

    expect(familyOf(node.pid)).toEqual([node.pid]);
    expect((await must(site.operator.get('/api/v1/tenants'))).items).toEqual([]);
    expectProblem(await site.operator.get('/auth/login'), 404, 'unknown_connection');

    const { admin } = await site.company();
    expect((await admin.post('/api/v1/lines', { name: 'Packing' })).status).toBe(201);
    expect(await node.stop()).toBe(0);
    expect(
      node.output
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line).level),
    ).not.toContain('error');
  });

  test.each([
    ['a missing setting', () => ({ MASTER_KEY: '' }), 'MASTER_KEY: set it to'],
    [
      'a wrong Redis password',
      () => ({ REDIS_URL: site.settings.REDIS_URL.replace('@', 'x@') }),
      'REDIS_URL: cannot connect',
    ],
    [
      'the owner as its role',
      () => ({ DATABASE_URL: site.settings.DATABASE_OWNER_URL }),
      'could take its protection away',
    ],
  ])('serve stops at %s, in plain words', async (_, changes, message) => {
    await migrate();

    const output = await refusalOf(changes());

    expect(output).toContain(message);
    expect(output).not.toMatch(/\bat .*\.[jt]s:\d/);
  });

  test('tenants are created, listed, suspended and resumed from a terminal, and a running node obeys', async () => {
    await serve();
    const tenant = async (args, env = {}) => {
      const run = partywall(['tenant', ...args], { ...site.settings, ...env });
      return [await run.finished, run.output];
    };
    const create = [
      'create',
      'hooli',
      '--name',
      'Hooli',
      '--admin-email',
      'ada@hooli.test',
      '--issuer',
      site.issuer,
      '--client-id',
      'partywall',
      '--json',
    ];
    const secret = { CLIENT_SECRET: 'development-secret' };

    const { url, invitation } = JSON.parse((await tenant(create, secret))[1]);
    const admin = site.visitor(url);
    await must(admin.signIn('ada@hooli.test', invitation.url));
    expect(await tenant(create, secret)).toEqual([1, 'The slug "hooli" is taken.\n']);

    expect(await tenant(['suspend', 'hooli'])).toEqual([0, 'hooli is suspended.\n']);
    expectProblem(await admin.get('/api/v1/me'), 403, 'tenant_suspended');
    expect(await tenant(['list', '--search', 'hoo'])).toEqual([0, 'hooli  suspended  Hooli\n']);

    expect(JSON.parse((await tenant(['resume', 'hooli', '--json']))[1]).status).toBe('active');
    expect((await admin.get('/api/v1/me')).status).toBe(200);
  });

  test('while PostgreSQL is away requests get 503, and service returns by itself', async () => {
    await serve();
    const { admin } = await site.company();

    await site.without('postgres', async () => {
      expectProblem(await admin.get('/api/v1/lines'), 503, 'database_unavailable');
      expectProblem(
        await admin.post('/api/v1/lines', { name: 'Lost' }),
        503,
        'database_unavailable',
      );
      expect([await isReady(), (await admin.get('/health/live')).status]).toEqual([false, 200]);
    });

    await eventually('the node to be ready', isReady);
    expect((await admin.post('/api/v1/lines', { name: 'Packing' })).status).toBe(201);
  });

  test('losing Redis signs people out and nothing more: a revoked role stays revoked', async () => {
    await serve();
    const company = await site.company();
    const ben = await company.join('ben', ['admin']);
    await query(site.superuserUrl, `update app.members set role_ids = '{}' where id = $1`, [
      ben.id,
    ]);

    await site.without('redis', async () => {
      expectProblem(await ben.get('/api/v1/me'), 503, 'store_unavailable');
      expect([await isReady(), (await ben.get('/health/live')).status]).toEqual([false, 200]);
    });

    await eventually('the node to be ready', isReady);
    expectProblem(await ben.get('/api/v1/me'), 401, 'not_signed_in');
    await must(ben.signIn(ben.email));
    expect((await ben.get('/api/v1/me')).body.roles).toEqual([]);
  });
});
