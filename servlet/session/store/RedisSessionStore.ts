import { type Check, checkOptions, TEXT } from '../../../core/lang/checkOptions.js';
import { hasMethods } from '../../../core/lang/types.js';
import { type RedisClient, RedisScripts } from './RedisClient.js';
import type { SessionStore } from './SessionStore.js';

/** Where a `RedisSessionStore` keeps its sessions. */
export interface RedisSessionStoreOptions {
  /** Yours to connect and to close. */
  readonly client: RedisClient;
  /** Goes before a session's id in its key. By default `sess:`, as in connect-redis. */
  readonly prefix?: string | undefined;
}

const CHECKS: Record<keyof RedisSessionStoreOptions, Check> = {
  client: [
    'a client of the redis package or of ioredis. If you have a promise of one, await it',
    (value) => hasMethods<RedisClient>(value, 'eval'),
  ],
  prefix: TEXT,
};

// No script decodes a record: Lua's JSON would round numbers, and turn an empty list into an object.
// Each has one key, so each runs on a cluster too.

const GET = `
local text = redis.call('GET', KEYS[1])
return text and {text, redis.sha1hex(text)} or {}`;

const SET = `return redis.call('SET', KEYS[1], ARGV[1], 'PX', ARGV[2])`;

const DESTROY = `return redis.call('DEL', KEYS[1])`;

// The pattern cannot match within an attribute, where every quote is escaped.
const TOUCH = `
local millis = string.match(redis.call('GET', KEYS[1]) or '', '"originalMaxAge":%s*(%d+)')
return millis and redis.call('PEXPIRE', KEYS[1], millis)`;

// A client may send a command again after it has reconnected, and then finds its own text there.
const REPLACE = `
local text = redis.call('GET', KEYS[1])
if not text then return {} end
local digest = redis.sha1hex(text)
if digest ~= ARGV[1] and text ~= ARGV[2] then return {text, digest} end
if ARGV[2] then redis.call('SET', KEYS[1], ARGV[2], 'PX', ARGV[3]) else redis.call('DEL', KEYS[1]) end
return 1`;

/**
 * Keeps sessions in Redis, for any number of processes. A save takes effect only on the very record that it was
 * worked out from, so concurrent requests keep each other's attributes, and a session that has ended stays ended.
 * Keys and records are those that connect-redis keeps for this package, so either store opens the other's.
 */
export class RedisSessionStore implements SessionStore {
  readonly #scripts: RedisScripts;
  readonly #prefix: string;
  /** For each record that was handed out, the digest of the text that it was read from. */
  readonly #digests = new WeakMap<object, string>();

  constructor(options: RedisSessionStoreOptions) {
    // A client that is given in the place of the options is reported as missing, not key by key.
    const given = hasMethods(options, 'eval') ? {} : options;
    checkOptions('new RedisSessionStore({ client })', { ...given, client: options?.client ?? null }, CHECKS);
    this.#scripts = new RedisScripts(options.client);
    this.#prefix = options.prefix ?? 'sess:';
  }

  get(id: string, callback: (error: unknown, record?: unknown) => void): void {
    this.#run(GET, id)
      .then((reply) => this.#parse(reply))
      .then((record) => callback(null, record), callback);
  }

  /** Writes without a condition. The application does so only under an id that no client has yet. */
  set(id: string, record: object, callback: (error?: unknown) => void): void {
    this.#run(SET, id, ...textAndLifetime(record)).then(() => callback(), callback);
  }

  /** Ends a session for good, whatever its requests in flight go on to save. */
  destroy(id: string, callback: (error?: unknown) => void): void {
    this.#run(DESTROY, id).then(() => callback(), callback);
  }

  /** Restarts the time-out that the stored record has, which may be newer than that of the one given. */
  touch(id: string, _record: object, callback: (error?: unknown) => void): void {
    this.#run(TOUCH, id).then(() => callback(), callback);
  }

  /**
   * Puts `record` in the place of `seen`, a record that this store has handed out; null removes it. If that is no
   * longer what is stored, nothing is written, and the callback gets a conflict with what is there instead.
   */
  replace(
    id: string,
    seen: object,
    record: object | null,
    callback: (error: unknown, conflict?: { readonly latest: unknown }) => void,
  ): void {
    const digest = this.#digests.get(seen);
    if (!digest) return callback(new Error('Only a record that this store has handed out can be replaced'));
    this.#run(REPLACE, id, digest, ...(record ? textAndLifetime(record) : [])).then(
      (reply) => callback(null, Array.isArray(reply) ? { latest: this.#parse(reply) } : undefined),
      callback,
    );
  }

  #run(script: string, id: string, ...args: string[]): Promise<unknown> {
    return this.#scripts.run(script, this.#prefix + id, ...args);
  }

  /** Text that is no JSON object is given as it is, and counts as a damaged record. */
  #parse(reply: unknown): unknown {
    // A client can be set to give buffers.
    const [text, digest] = Array.from(reply as unknown[], String);
    if (text === undefined) return null;
    try {
      const record = JSON.parse(text) as object;
      this.#digests.set(record, digest!);
      return record;
    } catch {
      return text;
    }
  }
}

function textAndLifetime(record: object): [text: string, millis: string] {
  return [JSON.stringify(record), String((record as { cookie?: { maxAge?: number } }).cookie?.maxAge)];
}
