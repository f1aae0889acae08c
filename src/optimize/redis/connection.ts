// Reaching Redis. Nothing here lets a password into a message.
import { createRequire } from 'node:module';
import type * as BullMq from 'bullmq';
import type * as IoRedis from 'ioredis';
import { BacktestError, messageOf } from '../../base/errors.js';
import { Stopwatch } from '../stopwatch.js';

export type Redis = IoRedis.Redis;

const CONNECT_MS = 5000;
const RECONNECT_MS = 500;
const TICK_MS = 100;
/** Older servers cannot wait for a fraction of a second. */
const OLDEST_VERSION = 6;

/** Loads the optional packages. */
export function loadQueuePackages(): { bullmq: typeof BullMq; ioredis: typeof IoRedis } {
  const require = createRequire(import.meta.url);
  try {
    return { bullmq: require('bullmq') as typeof BullMq, ioredis: require('ioredis') as typeof IoRedis };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw error;
    throw new BacktestError(
      'Redis needs two packages that are not installed. Run: npm install bullmq ioredis',
    );
  }
}

/** Settles as `work` does, or rejects once `milliseconds` have passed. Time spent suspended is not Redis's fault. */
export function within<Value>(milliseconds: number, work: Promise<Value>): Promise<Value> {
  return new Promise((resolve, reject) => {
    const clock = new Stopwatch();
    const timer = setInterval(() => {
      if (clock.read() < milliseconds) return;
      clearInterval(timer);
      reject(new Error(`no answer in ${Math.round(milliseconds / 1000)} s`));
    }, TICK_MS);
    work.then(resolve, reject).finally(() => clearInterval(timer));
  });
}

/** A Redis server, and this process's connections to it. */
export class RedisServer {
  /** The URL without its user and password. */
  readonly label: string;
  readonly #options: IoRedis.RedisOptions;
  readonly #connections: Redis[] = [];

  constructor(text: string) {
    const url = parseUrl(text);
    const host = url.hostname.replace(/^\[|\]$/g, '');
    this.label = `${url.protocol}//${url.host}${url.pathname}`;
    this.#options = {
      host,
      port: Number(url.port || 6379),
      db: Number(url.pathname.slice(1)),
      username: decode(url.username) || undefined,
      password: decode(url.password) || process.env.BT_REDIS_PASSWORD || undefined,
      // Hosted servers choose their certificate by the name, which must not be an address.
      tls:
        url.protocol === 'rediss:' ? { servername: /^[\d.]+$|:/.test(host) ? undefined : host } : undefined,
    };
  }

  /** Fails at once if the server is not there. Once connected, it reconnects until `close`. */
  async connect(): Promise<Redis> {
    let connected = false;
    const redis = new (loadQueuePackages().ioredis.Redis)({
      ...this.#options,
      lazyConnect: true,
      disconnectTimeout: 100,
      // BullMQ requires that commands wait for a reconnection.
      maxRetriesPerRequest: null,
      retryStrategy: () => (connected ? RECONNECT_MS : null),
    });
    this.#connections.push(redis);
    // The event has the cause, where the promise says only that the connection closed. And after a bad database
    // number, ioredis would go on with database 0.
    const failure = new Promise((_, reject) => redis.on('error', reject));
    try {
      await within(CONNECT_MS, Promise.race([failure, redis.connect().then(() => redis.ping())]));
    } catch (error) {
      this.close();
      const reason = this.describe(error);
      throw new BacktestError(`Cannot use Redis at ${this.label} (${reason}). ${adviceFor(reason)}`);
    }
    connected = true;
    return redis;
  }

  /** Makes the first connection, and says what the server is. One that is too old is refused. */
  async greet(remark: (text: string) => void): Promise<Redis> {
    const redis = await this.connect();
    // A user may be denied INFO.
    const info = await within(CONNECT_MS, redis.info()).catch(() => '');
    const [version, policy] = ['redis_version', 'maxmemory_policy'].map(
      (key) => new RegExp(`^${key}:(\\S+)`, 'm').exec(info)?.[1],
    );
    if (parseInt(version ?? '') < OLDEST_VERSION) {
      this.close();
      throw new BacktestError(
        `Redis at ${this.label} has version ${version}, and sweeps need ${OLDEST_VERSION}.0 or later. Upgrade it.`,
      );
    }
    remark(
      `Redis at ${this.label} has version ${version ?? 'unknown'} and eviction policy ${policy ?? 'unknown'}.`,
    );
    if (policy !== undefined && policy !== 'noeviction')
      remark(
        'Warning: When memory is short, that policy drops queued work. Set maxmemory-policy to noeviction.',
      );
    return redis;
  }

  /** An error's message. Redis echoes the arguments of a command that it does not know. */
  describe(error: unknown): string {
    const message = messageOf(error) || String((error as NodeJS.ErrnoException).code);
    const { password } = this.#options;
    const short = message
      .replace(/,? with args beginning with.*/s, '')
      .split('\n')[0]
      .replace(/\.$/, '');
    return password ? short.replaceAll(password, '***') : short;
  }

  close(): void {
    for (const redis of this.#connections) redis.disconnect();
  }
}

function parseUrl(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  const isRedis = url && /^rediss?:$/.test(url.protocol) && url.hostname !== '';
  if (isRedis && /^(\/\d*)?$/.test(url.pathname + url.search + url.hash)) return url;
  throw new BacktestError(
    'The Redis URL cannot be read. Write it as redis://host:port, or rediss://user:password@host:port/database. ' +
      'In a password, write / as %2F, ? as %3F and # as %23.',
  );
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    // A percent sign that starts no escape stands for itself.
    return text;
  }
}

function adviceFor(reason: string): string {
  if (/NOAUTH|WRONGPASS|NOPERM/.test(reason))
    return 'Give the right password in the URL (redis://:password@host:port) or in BT_REDIS_PASSWORD.';
  if (/certificate/i.test(reason))
    return "Check the host's name, or name its authority's file in NODE_EXTRA_CA_CERTS.";
  if (/DB index/.test(reason)) return 'Choose a database that the server has.';
  return 'Start redis-server there, or check the URL: rediss:// is for TLS, and redis:// is not.';
}
