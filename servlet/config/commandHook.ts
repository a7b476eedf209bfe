import type { Assembly } from './assemble.js';

/** Where a command such as `dispatcher-servlet errors` waits for the application that a program makes. */
export const COMMAND_HOOK = Symbol.for('dispatcher-servlet.command');

export interface Loaded<Application = object> {
  readonly app: Application;
  readonly assembly: Assembly;
}

/** It never resolves, so that the program gets no further. */
export type CommandHook = (loaded: Loaded) => Promise<never>;

/** The application, unless a command takes it. */
export function unlessCommanded<A extends object>(app: A, assembly: Assembly): A | Promise<never> {
  return (Reflect.get(globalThis, COMMAND_HOOK) as CommandHook | undefined)?.({ app, assembly }) ?? app;
}
