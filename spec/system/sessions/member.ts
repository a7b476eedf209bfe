import { RedisSessionStore, WebApplication } from 'dispatcher-servlet';
import { Account, Cart } from './Account.js';
import { CLIENTS } from './clients.js';

// A process of its own. Its arguments are a Redis client's package and a port; without them, sessions are in memory.

const [library, port] = process.argv.slice(2);
const store = library && new RedisSessionStore({ client: (await CLIENTS[library](port)).client });
const app = await WebApplication.create({
  components: [Account],
  session: { store, classes: [Cart], storeTimeoutMillis: 30_000 },
});
const server = await app.listen(0, '127.0.0.1');
console.log(`http://localhost:${server.address().port}`);
