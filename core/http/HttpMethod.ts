/** The request methods that a mapping can name. Each is its own text, so `'GET'` does as well. */
export const HttpMethod = Object.freeze({
  GET: 'GET',
  HEAD: 'HEAD',
  POST: 'POST',
  PUT: 'PUT',
  PATCH: 'PATCH',
  DELETE: 'DELETE',
  OPTIONS: 'OPTIONS',
  TRACE: 'TRACE',
  QUERY: 'QUERY',
});

export type HttpMethod = keyof typeof HttpMethod;

/** What `Allow` lists for a handler that takes any method. */
export const ANY_METHOD: readonly HttpMethod[] = Object.values(HttpMethod).filter(
  (method) => method !== 'TRACE',
);
