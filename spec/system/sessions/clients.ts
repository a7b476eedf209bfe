import { Redis } from 'ioredis';
import { createClient } from 'redis';

/** Each as it comes: with an offline queue, and with no listener for its errors. */
export const CLIENTS = {
  redis: async (port, options = {}) => {
    const client = await createClient({ url: `redis://127.0.0.1:${port}`, ...options }).connect();
    return { client, close: () => client.destroy() };
  },
  ioredis: async (port, options = {}) => {
    const client = new Redis(Number(port), '127.0.0.1', options);
    return { client, close: () => client.disconnect() };
  },
};
