import { hasMethods } from '../../../core/lang/types.js';

/** What is used of a client of the `redis` package. */
interface NodeRedisClient {
  readonly isReady?: boolean;
  eval(script: string, options: { keys: string[]; arguments: string[] }): Promise<unknown>;
}

/** What is used of a client of the `ioredis` package. */
interface IoRedisClient {
  readonly status: string;
  eval(script: string, keyCount: number, ...keysAndArguments: string[]): Promise<unknown>;
}

/** A client of the `redis` package or of `ioredis`, for one server or a cluster. */
export type RedisClient = NodeRedisClient | IoRedisClient;

/** Runs Lua scripts through either kind of client. It never queues one for a connection that is known to be down. */
export class RedisScripts {
  readonly #client: RedisClient;
  #connectionError: unknown;

  constructor(client: RedisClient) {
    this.#client = client;
    // node-redis reports a lost connection as an event, which ends the process if nobody listens.
    if (hasMethods<NodeJS.EventEmitter>(client, 'on', 'listenerCount') && !client.listenerCount('error'))
      client.on('error', (error) => (this.#connectionError = error));
  }

  /** The script is sent whole: it is short, and so a server that has forgotten its scripts needs no second try. */
  async run(script: string, key: string, ...args: string[]): Promise<unknown> {
    const client = this.#client;
    const isDown =
      'status' in client ? /^(reconnecting|close|end)$/.test(client.status) : client.isReady === false;
    if (isDown) throw new Error('The Redis client is not connected', { cause: this.#connectionError });
    try {
      return await ('status' in client
        ? client.eval(script, 1, key, ...args)
        : client.eval(script, { keys: [key], arguments: args }));
    } catch (error) {
      // ioredis attaches the command, which would take the session's id and contents into the log.
      if (error instanceof Error) Reflect.deleteProperty(error, 'command');
      throw error;
    }
  }
}
