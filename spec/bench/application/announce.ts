import { executionAsyncResource } from 'node:async_hooks';

// What this package does in keepNextTickFast, done for every peer too. Otherwise the ratios would depend on which
// of them happened to collect garbage while it waited for its turn.
process.nextTick(() => Object.assign(announce, { tick: executionAsyncResource() }));

export const port = Number(process.env.PORT ?? 0);
export const host = '127.0.0.1';

/** Tells the harness where the server listens. A signal ends it in the orderly way that `--cpu-prof` needs. */
export function announce(server) {
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit());
  console.log(`http://${host}:${server.address().port}`);
}
