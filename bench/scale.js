// 10,000 tenants against 10, and ten times the rows.
import { compare, limit } from './figures.js';
import { alternate, fire, READ } from './load/fire.js';
import { install } from './load/installation.js';
import { withRig } from './load/rig.js';

const PATHS = [
  'stops?limit=20',
  'stops?state=open',
  'stops?search=belt',
  'board',
  'lines',
  'members',
  'roles',
  'me',
  'audit',
  'report',
];

export function run() {
  return withRig(async (rig) => {
    await manyTenants(rig);
    await manyRows(rig);
  });
}

async function manyTenants(rig) {
  const few = await install(rig, 'few', { tenants: 10, stops: 250_000 });
  const many = await install(rig, 'many', { tenants: 10_000, stops: 250_000 });

  const startOf = (site) => async () => {
    const node = await rig.partywall(site);
    await node.stop();
    return node.startMs;
  };
  const start = await alternate({ few: startOf(few), many: startOf(many) });
  compare('start-up: 10, 10,000', 'ms', start.few, start.many, 1.2);

  // The rounds outlast the caches, so reloading tenants and claims is part of what is measured.
  const [small, large] = [await rig.partywall(few), await rig.partywall(many)];
  const rateOf =
    (node, { callers }) =>
    async () =>
      (await fire(node, READ, callers, { duration: 20 })).rate;
  const rates = await alternate({ few: rateOf(small, few), many: rateOf(large, many) }, 3);
  compare('rate: 10, 10,000', '/s', rates.few, rates.many, { atLeast: 0.85 });
  limit('peak memory at 10,000', 'MB', await large.megabytes('VmHWM'), 400);
  await Promise.all([small.stop(), large.stop()]);
}

async function manyRows(rig) {
  const sites = [
    await install(rig, 'short', { tenants: 1000, stops: 200_000 }),
    await install(rig, 'long', { tenants: 1000, stops: 2_000_000 }),
  ];
  const nodes = [await rig.partywall(sites[0]), await rig.partywall(sites[1])];
  const [, long] = sites;

  // PostgreSQL's own count of what the plans did. A table with no rows has no page to scan.
  const scans = async () =>
    Number(
      (
        await long.query(
          `select sum(seq_scan) from pg_stat_user_tables where schemaname = 'app' and n_live_tup > 0`,
        )
      )[0].sum,
    );
  const before = await scans();

  const latencyOf = (index) => async () =>
    (await fire(nodes[index], READ, sites[index].callers, { connections: 1 })).p50;
  const latencies = await alternate({ short: latencyOf(0), long: latencyOf(1) });
  compare('latency: rows x 1, x 10', 'ms', latencies.short, latencies.long, 1.2);

  for (const path of PATHS) {
    await fire(nodes[1], { path: `/api/v1/${path}` }, long.callers, { connections: 1, amount: 20 });
  }
  await nodes[1].stop(); // Its connections report their counts as they close.
  limit('sequential scans', '', (await scans()) - before, 0);
}
