import { constants } from 'node:os';

const SIGNALS = ['SIGTERM', 'SIGINT'] as const;

/** Signals go to the process, and it must outlive the slowest of its applications. So they share one listener. */
const hooks = new Set<() => Promise<void>>();

/** Has a signal run `close` before it ends the process. Returns what takes that back. */
export function registerShutdownHook(close: () => Promise<void>): () => void {
  hooks.add(close);
  listen();
  return () => {
    if (hooks.delete(close) && hooks.size === 0) stopListening();
  };
}

function listen(): void {
  stopListening();
  // First, because a listener that the program has added with `once` is gone when it has run.
  if (hooks.size > 0) for (const signal of SIGNALS) process.prependListener(signal, onSignal);
}

/** Without a listener, a second signal ends the process at once. */
function stopListening(): void {
  for (const signal of SIGNALS) process.off(signal, onSignal);
}

function onSignal(signal: NodeJS.Signals): void {
  stopListening();
  // The program decides. Some libraries end the process only if theirs is the last listener, so ours stays away.
  if (process.listenerCount(signal) > 0) return process.nextTick(listen);
  void Promise.allSettled([...hooks].map((close) => close())).then(() =>
    process.exit(128 + constants.signals[signal]),
  );
}
