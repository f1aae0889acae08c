// What a sweep and its workers keep in Redis, beside BullMQ's queue. Every key here expires unless it is renewed.
import type { QueueBase } from 'bullmq';
import { BacktestError } from '../../base/errors.js';
import { packageVersion } from '../../platform/package.js';
import { hashOf, jsonWithHashes } from '../fingerprint.js';
import { type BatchResult, bytesOf, type Job, sharedColumn, type Task } from '../job.js';
import { type Redis, within } from './connection.js';

const PREFIX = 'cerebro-ts';
/** The options of BullMQ's queue and worker. `greet` has checked the server already. */
export const QUEUE_OPTIONS = { prefix: PREFIX, skipVersionCheck: true };
/** How often sweeps and workers show that they are alive. */
export const BEAT_MS = 500;
/** How long a sweep waits for a worker, or for Redis. */
export const PATIENCE_MS = 10_000;
const SWEEP_LIFE_MS = 60_000;
const WORKER_LIFE_MS = 3000;
const SLOWEST_BYTES_PER_MS = 100;
const WORKERS_KEY = `${PREFIX}:workers`;

/** Each version has a queue of its own, so a worker never takes work that it might do differently. */
export function queueName(): string {
  return `batches-${packageVersion()}`;
}

const TIDY = `if redis.call('EXISTS', KEYS[1], KEYS[2]) == 0 then redis.call('DEL', unpack(KEYS, 3)) end`;

/** Removes what BullMQ keeps of the queue, if no batch is waiting or active. It makes these keys again as needed. */
export async function tidyQueue(redis: Redis, { toKey }: Pick<QueueBase, 'toKey'>): Promise<void> {
  const keys = ['wait', 'active', 'meta', 'id', 'events', 'marker', 'stalled'].map((name) => toKey(name));
  await redis.eval(TIDY, keys.length, ...keys);
}

/** The data of a BullMQ job. */
export interface Batch {
  readonly sweep: string;
  /** The hash of the sweep's `Job`. */
  readonly hash: string;
  readonly tasks: readonly Task[];
}

/** A batch's result, or word of one of its runs that is still going. */
export type Reply = (BatchResult | { readonly task: number; readonly seconds: number }) & {
  /** The id of the BullMQ job. */
  readonly batch: string;
};

export interface WorkerCard {
  readonly id: string;
  readonly version: string;
  readonly threads: number;
}

/** Workers are scored with the time at which they count as gone. It is Redis's time, as machines' clocks differ. */
const ROLL_CALL = `
  local time = redis.call('TIME')
  local now = time[1] * 1000 + math.floor(time[2] / 1000)
  redis.call('ZREMRANGEBYSCORE', KEYS[1], 0, now)
  if ARGV[1] then
    redis.call('ZADD', KEYS[1], now + ${WORKER_LIFE_MS}, ARGV[1])
    redis.call('PEXPIRE', KEYS[1], ${WORKER_LIFE_MS})
    return {}
  end
  return redis.call('ZRANGE', KEYS[1], 0, -1)`;

export async function signIn(redis: Redis, card: WorkerCard): Promise<void> {
  await redis.eval(ROLL_CALL, 1, WORKERS_KEY, JSON.stringify(card));
}

export async function signOut(redis: Redis, card: WorkerCard): Promise<void> {
  await redis.zrem(WORKERS_KEY, JSON.stringify(card));
}

export async function liveWorkers(redis: Redis): Promise<WorkerCard[]> {
  const cards = (await redis.eval(ROLL_CALL, 1, WORKERS_KEY)) as string[];
  return cards.map((card) => JSON.parse(card) as WorkerCard);
}

/** A reply to a sweep that is over would stay behind. */
const REPLY = `
  if redis.call('EXISTS', KEYS[1]) == 0 then return end
  redis.call('RPUSH', KEYS[2], ARGV[1])
  redis.call('PEXPIRE', KEYS[2], ${SWEEP_LIFE_MS})`;

/** One sweep's two keys: its job and columns, each under its hash, and a list of replies. */
export class SweepKeys {
  private readonly content: string;
  private readonly replies: string;

  constructor(readonly id: string) {
    this.content = `${PREFIX}:sweep:${id}:content`;
    this.replies = `${PREFIX}:sweep:${id}:replies`;
  }

  /** Stores a job, and gives its hash. */
  async upload(redis: Redis, job: Job): Promise<string> {
    const parts = new Map<string, Buffer>();
    const text = jsonWithHashes(job, (hash, column) => parts.set(hash, bytesOf(column)));
    const jobHash = hashOf(text);
    for (const [hash, bytes] of parts.set(jobHash, Buffer.from(text))) {
      const allowed = Math.ceil(bytes.length / SLOWEST_BYTES_PER_MS);
      const steps = [
        redis.hset(this.content, hash, bytes),
        redis.pexpire(this.content, SWEEP_LIFE_MS + allowed),
      ];
      await within(PATIENCE_MS + allowed, Promise.all(steps));
    }
    return jobHash;
  }

  /** Fetches a job, with columns that threads can share. */
  async download(redis: Redis, jobHash: string): Promise<Job> {
    const fetch = async (hash: string): Promise<Buffer> => {
      const bytes = await redis.hgetBuffer(this.content, hash);
      if (bytes && hashOf(bytes) === hash) return bytes;
      throw new BacktestError("The sweep's strategy or data is missing from Redis, or damaged.");
    };
    const text = String(await fetch(jobHash));
    const columns = new Map<unknown, Float64Array>();
    for (const [, hash] of text.matchAll(/\{"sha256":"([\da-f]{64})"\}/g))
      if (!columns.has(hash)) columns.set(hash, sharedColumn(await fetch(hash)));
    return JSON.parse(
      text,
      (_, value: { sha256?: unknown } | null) => columns.get(value?.sha256) ?? value,
    ) as Job;
  }

  async isAlive(redis: Redis): Promise<boolean> {
    return (await redis.exists(this.content)) === 1;
  }

  /** Whether the job is there whole. It is stored after its columns. */
  async hasJob(redis: Redis, jobHash: string): Promise<boolean> {
    return (await redis.hexists(this.content, jobHash)) === 1;
  }

  /** Puts off the sweep's expiry, and says whether it is still there. */
  async renew(redis: Redis): Promise<boolean> {
    return (await redis.pexpire(this.content, SWEEP_LIFE_MS)) === 1;
  }

  async reply(redis: Redis, reply: Reply): Promise<void> {
    await redis.eval(REPLY, 2, this.content, this.replies, JSON.stringify(reply));
  }

  /** Waits a beat for the next reply. */
  async nextReply(redis: Redis): Promise<Reply | undefined> {
    const popped = await redis.blpop(this.replies, BEAT_MS / 1000);
    return popped ? (JSON.parse(popped[1]) as Reply) : undefined;
  }

  async remove(redis: Redis): Promise<void> {
    await redis.del(this.content, this.replies);
  }
}
