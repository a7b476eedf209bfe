import type { AddressInfo } from 'node:net';
import { createApplication } from './application.js';

// There is no top-level await here, so that it also bundles to CommonJS.
void createApplication().then(async (app) => {
  const server = await app.listen(0, '127.0.0.1');
  console.log(`http://localhost:${(server.address() as AddressInfo).port}`);
});
