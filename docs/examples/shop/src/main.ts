import type { AddressInfo } from 'node:net';
import { WebApplication } from 'dispatcher-servlet';

const app = await WebApplication.create({
  scan: new URL('.', import.meta.url),
  views: {
    directory: new URL('../templates', import.meta.url),
    helpers: { euros: (cents: number) => `€${(cents / 100).toFixed(2)}` },
  },
  messages: new URL('../messages/messages', import.meta.url),
  development: process.env.NODE_ENV === 'development',
  openApi: { info: { title: 'The tea shop', version: '1' } },
  limits: { fileSize: 1024 * 1024 },
});

const server = await app.listen(Number(process.env.PORT ?? 8080), process.env.HOST ?? '127.0.0.1');
console.log(`The shop is open at http://localhost:${(server.address() as AddressInfo).port}/`);

for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void app.close({ timeout: 1000 }));
