export const port = Number(process.env.PORT ?? 0);
export const host = '127.0.0.1';

/** Tells the harness where the server listens. A signal ends it in the orderly way that `--cpu-prof` needs. */
export function announce(server) {
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit());
  console.log(`http://${host}:${server.address().port}`);
}
