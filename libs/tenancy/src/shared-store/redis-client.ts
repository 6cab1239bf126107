import { Cluster, Redis, type RedisOptions } from 'ioredis';

export type RedisClient = Redis | Cluster;

const TIMEOUT_MS = 2000;
const RETRY_MS = 250;

/** While Redis is away, commands fail at once and are never sent twice. */
const IMPATIENT = {
  lazyConnect: true,
  enableOfflineQueue: false,
  autoResendUnfulfilledCommands: false,
  maxRetriesPerRequest: 0,
  connectTimeout: TIMEOUT_MS,
  commandTimeout: TIMEOUT_MS,
  retryStrategy: () => RETRY_MS,
} satisfies RedisOptions;

/** A client, not yet connected, for any URL that `RedisStore.connect` takes. */
export function clientFor(text: string): RedisClient {
  const url = new URL(text);
  const [scheme, topology] = url.protocol.slice(0, -1).split('+');
  if (!topology) {
    return new Redis(text, IMPATIENT);
  }

  const nodes = [url.host, ...url.searchParams.getAll('node')].map((node) => {
    const { hostname, port } = new URL(`redis://${node}`);
    return {
      host: hostname.replace(/^\[|\]$/g, ''),
      port: Number(port || (topology === 'sentinel' ? 26_379 : 6379)),
    };
  });
  const access = {
    username: decodeURIComponent(url.username) || undefined,
    password: decodeURIComponent(url.password) || undefined,
    tls: scheme === 'rediss' ? {} : undefined,
  };

  if (topology === 'cluster') {
    return new Cluster(nodes, {
      lazyConnect: true,
      enableOfflineQueue: false,
      clusterRetryStrategy: () => RETRY_MS,
      maxRedirections: 4,
      redisOptions: { ...access, connectTimeout: TIMEOUT_MS, commandTimeout: TIMEOUT_MS },
    });
  }

  return new Redis({
    ...IMPATIENT,
    ...access,
    name: decodeURIComponent(url.pathname.slice(1)),
    sentinels: nodes,
    sentinelPassword: url.searchParams.get('sentinelPassword') ?? undefined,
    sentinelTLS: access.tls,
    enableTLSForSentinelMode: access.tls !== undefined,
    // Or it would go on writing to a master that has been replaced, until that one noticed.
    failoverDetector: true,
    reconnectOnError: ({ message }) => message.includes('READONLY'),
    sentinelRetryStrategy: (attempts) => (attempts < 3 ? RETRY_MS : null),
  });
}

/** A second connection to the same Redis, for subscriptions. */
export function listenerLike(client: RedisClient): RedisClient {
  return client instanceof Cluster
    ? client.duplicate([], { lazyConnect: false })
    : client.duplicate({ lazyConnect: false, autoResubscribe: false });
}

export function mastersOf(client: RedisClient): Redis[] {
  return client instanceof Cluster ? client.nodes('master') : [client];
}
