import { setTimeout } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import {
  MemoryStore,
  PlatformSharedStore,
  RedisStore,
  runInTenant,
  SharedVersion,
  TenantSharedStore,
} from '@partywall/tenancy';
import { eventually } from '../harness/processes.js';
import { describeWithRedis, REDIS_URL } from '../harness/redis.js';

const LONG = 60_000;
const SHORT = 20;
const outlastShort = () => setTimeout(SHORT * 3);

function behavesAsASharedStore(open) {
  let store;
  beforeAll(async () => (store = await open()));
  afterAll(() => store.close?.());
  const newKey = () => crypto.randomUUID();

  test('an entry is there until it expires', async () => {
    const [lasting, brief] = [newKey(), newKey()];
    await store.set(lasting, 'ünïcode', LONG);
    await store.set(brief, 'x', SHORT);

    await outlastShort();

    expect([await store.get(lasting), await store.get(brief)]).toEqual(['ünïcode', undefined]);
  });

  test('extending sets a new lifetime, and makes no entry', async () => {
    const key = newKey();
    await store.set(key, 'x', LONG);

    expect(await store.getAndExtend(key, SHORT)).toBe('x');
    await outlastShort();

    expect([await store.getAndExtend(key, LONG), await store.get(key)]).toEqual([
      undefined,
      undefined,
    ]);
  });

  test('of many who set or take at once, one succeeds', async () => {
    const key = newKey();

    expect(
      await Promise.all(['a', 'b'].map((value) => store.setIfAbsent(key, value, LONG))),
    ).toEqual([true, false]);
    expect(await Promise.all([store.take(key), store.take(key)])).toEqual(['a', undefined]);
  });

  test('hundreds who ask different things at once each get their own answer', async () => {
    const values = ['', 'null', 'false', '0', '"a/b\\"\n\0😀', undefined];
    const keys = values.map(() => newKey());
    for (const [index, value] of values.slice(0, -1).entries()) {
      await store.set(keys[index], value, LONG);
    }
    const counter = newKey();
    const turns = Array.from({ length: 300 }, (_, turn) => turn);

    const answers = turns.map((turn) =>
      Promise.all([
        store.get(keys[turn % 6]),
        store.increment(counter, LONG),
        store.getAndExtend(keys[(turn + 1) % 6], LONG),
      ]),
    );

    expect(await Promise.all(answers)).toEqual(
      turns.map((turn) => [values[turn % 6], turn + 1, values[(turn + 1) % 6]]),
    );
  });

  test('a counter lives from its first count', async () => {
    const key = newKey();

    expect(await Promise.all([store.increment(key, SHORT), store.increment(key, LONG)])).toEqual([
      1, 2,
    ]);
    await outlastShort();

    expect(await store.increment(key, LONG)).toBe(1);
  });

  test("a tenant's entries can all be deleted, and no other's go with them", async () => {
    const [ours, theirs, scoped] = [
      { id: newKey() },
      { id: newKey() },
      new TenantSharedStore(store),
    ];
    for (const tenant of [ours, theirs]) {
      await runInTenant(tenant, () =>
        Promise.all([scoped.set('a', 'x', LONG), scoped.addToSet('b', 'x', LONG)]),
      );
    }
    const clear = (tenant) => runInTenant(tenant, () => scoped.deleteUnder(''));

    expect([await clear(ours), await clear(ours), await clear(theirs)]).toEqual([2, 0, 2]);
  });

  test("a hint reaches its tenant's listeners, until they stop listening", async () => {
    const scoped = new TenantSharedStore(store);
    const heard = { acme: 0, globex: 0 };
    const [stop] = ['acme', 'globex'].map((id) =>
      runInTenant({ id }, () => scoped.listen('news', () => heard[id]++)),
    );
    const notify = (id) => runInTenant({ id }, () => scoped.notify('news'));
    await eventually('both to listen', () => heard.acme === 1 && heard.globex === 1);

    await notify('acme');
    await eventually('the first hint', () => heard.acme === 2);
    stop();
    await notify('acme');
    await notify('globex');
    await eventually('the last hint', () => heard.globex > 1);

    expect(heard).toEqual({ acme: 2, globex: 2 });
  });

  test('a set holds each member once, and lives from its latest addition', async () => {
    const key = newKey();
    for (const member of ['a', 'b', 'a']) {
      await store.addToSet(key, member, LONG);
    }
    await store.removeFromSet(key, 'b');
    expect(await store.membersOf(key)).toEqual(['a']);

    await store.addToSet(key, 'c', SHORT);
    await outlastShort();

    expect(await store.membersOf(key)).toEqual([]);
  });

  test('a version that was lost does not come back', async () => {
    const key = newKey();
    const version = new SharedVersion(store, key);
    const [first, same] = await Promise.all([version.read(), version.read()]);

    await version.change();
    const second = await version.read();
    await store.take(key);

    expect(same).toBe(first);
    expect(new Set([first, second, await version.read()]).size).toBe(3);
  });

  test("a tenant's keys are out of reach of other tenants, the platform and code with no tenant", async () => {
    const key = newKey();
    const scoped = new TenantSharedStore(store);
    await runInTenant({ id: 'acme' }, () => scoped.set(key, 'x', LONG));

    expect(await runInTenant({ id: 'acme' }, () => scoped.get(key))).toBe('x');
    expect(await runInTenant({ id: 'globex' }, () => scoped.get(key))).toBeUndefined();
    expect(await new PlatformSharedStore(store).get(key)).toBeUndefined();
    expect(() => scoped.get(key)).toThrow('no tenant in context');
  });
}

describe('in process', () => {
  behavesAsASharedStore(() => new MemoryStore());
});

describeWithRedis('on Redis', () => {
  behavesAsASharedStore(() => RedisStore.connect(REDIS_URL));
});
