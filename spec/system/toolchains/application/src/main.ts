import { WebApplication, type WebApplicationOptions } from 'dispatcher-servlet';
import type { AddressInfo } from 'node:net';
import { dirname, join } from 'node:path';

// There is no import.meta and no top-level await here, so that it also compiles to CommonJS.
const options: WebApplicationOptions = {
  scan: [join(dirname(process.argv[1]!), 'components')],
  views: 'templates',
  properties: { 'shop.name': 'Teas & Co', 'shop.fee': '2' },
};

async function main() {
  const app = await WebApplication.create(options);
  const server = await app.listen(0, '127.0.0.1');
  console.log(`http://localhost:${(server.address() as AddressInfo).port}`);
}

void main();
