// What sweeps and workers keep in Redis beside BullMQ's jobs. The version in the names is that of the format.
import type { Redis } from "ioredis";
import { messageOf } from "../../../common/errors.ts";
import { hashesIn, hashOf, type Job, type Outcome } from "../job.ts";

const PREFIX = "softassign-v1";
export const HEARTBEAT_MS = 1000;
const WORKER_SILENCE_MS = 5 * HEARTBEAT_MS;
const KEEP_SECONDS = 7 * 24 * 3600;

/** The data of one BullMQ job. */
export interface QueuedPoint {
  readonly sweep: string;
  readonly index: number;
}

const key = (...parts: string[]): string => [PREFIX, ...parts].join(":");

/** A BullMQ queue, whose keys start with `prefix:name:`. */
export interface JobQueue {
  readonly prefix: string;
  readonly name: string;
  /** The key that exists while some worker serves this queue. */
  readonly heartbeat: string;
}

export const JOBS: JobQueue = { prefix: PREFIX, name: "jobs", heartbeat: key("jobs-worker") };
/** Where release 0.1.0 puts its jobs, and the only place where its workers look. */
export const FIRST_RELEASE_JOBS: JobQueue = { prefix: "bull", name: PREFIX, heartbeat: key("worker") };

const jobKey = ({ prefix, name }: JobQueue, last: string): string => `${prefix}:${name}:${last}`;

/** What BullMQ keeps beside the jobs themselves, with no expiry of its own. */
const BOOKKEEPING = ["wait", "active", "stalled", "marker", "meta", "id", "events"];
const EXPIRE_ALL = `for _, name in ipairs(KEYS) do redis.call("EXPIRE", name, ARGV[1]) end`;

/** In one step: appends an outcome unless its point has succeeded before, and marks the point if this is a success. */
const RECORD_ONCE = `
  if redis.call("SISMEMBER", KEYS[2], ARGV[1]) == 1 then return end
  redis.call("RPUSH", KEYS[1], ARGV[2])
  if ARGV[3] == "success" then redis.call("SADD", KEYS[2], ARGV[1]) end
  for _, name in ipairs(KEYS) do redis.call("EXPIRE", name, ARGV[4]) end`;

export class QueueStore {
  constructor(private readonly redis: Redis) {}

  /** Sends only the blobs that the server does not have. */
  async upload({ blobs }: Job): Promise<void> {
    for (const [hash, text] of blobs) {
      const isThere = await this.redis.expire(key("blob", hash), KEEP_SECONDS);
      if (!isThere) await this.redis.set(key("blob", hash), text, "EX", KEEP_SECONDS);
    }
  }

  /** Fetches only the blobs that are not in `known`. It gives `undefined` if any is gone or damaged. */
  async download(id: string, known: Job["blobs"]): Promise<Job | undefined> {
    const blobs = new Map<string, string>();
    const fetch = async (hash: string): Promise<boolean> => {
      const text = known.get(hash) ?? (await this.redis.get(key("blob", hash)));
      if (text !== null && hashOf(text) === hash) blobs.set(hash, text);
      // The sweep sends a missing blob again, and would never replace a damaged one.
      else await this.redis.del(key("blob", hash));
      return blobs.has(hash);
    };
    if (!(await fetch(id))) return undefined;
    const found = await Promise.all(hashesIn(JSON.parse(blobs.get(id) ?? "")).map(fetch));
    return found.every(Boolean) ? { id, blobs } : undefined;
  }

  async record(sweep: string, outcome: Outcome): Promise<void> {
    const verdict = outcome.error === undefined ? "success" : "failure";
    const keys = [key("outcomes", sweep), key("succeeded", sweep)];
    await this.redis.eval(
      RECORD_ONCE,
      keys.length,
      ...keys,
      outcome.index,
      JSON.stringify(outcome),
      verdict,
      KEEP_SECONDS,
    );
  }

  /** In the order of their arrival, after the first `skipped`. */
  async outcomes(sweep: string, skipped: number): Promise<Outcome[]> {
    return (await this.redis.lrange(key("outcomes", sweep), skipped, -1)).map((text) => JSON.parse(text));
  }

  outcomeCount(sweep: string): Promise<number> {
    return this.redis.llen(key("outcomes", sweep));
  }

  /** Workers pass over the points of a sweep that is cancelled. */
  async setCancelled(sweep: string, cancelled: boolean): Promise<void> {
    await (cancelled
      ? this.redis.set(key("cancelled", sweep), 1, "EX", KEEP_SECONDS)
      : this.redis.del(key("cancelled", sweep)));
  }

  async isWanted({ sweep, index }: QueuedPoint): Promise<boolean> {
    const reasons = await Promise.all([
      this.redis.exists(key("cancelled", sweep)),
      this.redis.sismember(key("succeeded", sweep), index),
    ]);
    return !reasons.some(Boolean);
  }

  /** Gives these jobs, and the queue that lists them, as long to live as their inputs. */
  async keepJobs(ids: readonly string[] = []): Promise<void> {
    const keys = [...BOOKKEEPING, ...ids].map((last) => jobKey(JOBS, last));
    await this.redis.eval(EXPIRE_ALL, keys.length, ...keys, KEEP_SECONDS);
  }

  /** `undefined` if the server's access rules hide that queue from us. */
  async hasJobs(queue: JobQueue): Promise<boolean | undefined> {
    try {
      return (await this.redis.exists(jobKey(queue, "wait"), jobKey(queue, "active"))) > 0;
    } catch (error) {
      if (messageOf(error).startsWith("NOPERM")) return undefined;
      throw error;
    }
  }

  async announceWorker({ heartbeat }: JobQueue): Promise<void> {
    await this.redis.set(heartbeat, 1, "PX", WORKER_SILENCE_MS);
  }

  async hasWorker({ heartbeat }: JobQueue): Promise<boolean> {
    return (await this.redis.exists(heartbeat)) > 0;
  }
}
