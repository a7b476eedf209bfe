/**
 * Fits `Bun.serve`, `Deno.serve`, Hono's `mount` and any other host that takes such a function. What a host passes
 * after the request is searched for the client's address. The promise resolves as soon as the head is ready.
 */
export type FetchHandler = (request: Request, ...fromHost: unknown[]) => Promise<Response>;
