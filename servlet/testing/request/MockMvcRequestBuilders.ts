import { MockHttpServletRequestBuilder } from './MockHttpServletRequestBuilder.js';
import { MockMultipartHttpServletRequestBuilder } from './MockMultipartHttpServletRequestBuilder.js';

/**
 * Each `{name}` in the template takes the next variable, percent-encoded. The path includes the context path. It
 * throws a `TypeError` unless the path starts with `/` and has as many `{name}`s as there are variables.
 */
type RequestFactory = (urlTemplate: string, ...variables: unknown[]) => MockHttpServletRequestBuilder;

function request(
  method: string,
  urlTemplate: string,
  ...variables: unknown[]
): MockHttpServletRequestBuilder {
  return new MockHttpServletRequestBuilder(method.toUpperCase(), toTarget(urlTemplate, variables));
}

/** A GET request: `get('/users/{id}', 7)`. The path includes the context path, and each variable is percent-encoded. */
export const get: RequestFactory = (...url) => request('GET', ...url);

/** A HEAD request, with a path as for `get`. Its response has no body. */
export const head: RequestFactory = (...url) => request('HEAD', ...url);

/** A POST request, with a path as for `get`. Unless it is given a body, its `param`s travel as a form. */
export const post: RequestFactory = (...url) => request('POST', ...url);

/** A PUT request, with a path as for `get`. Unless it is given a body, its `param`s travel as a form. */
export const put: RequestFactory = (...url) => request('PUT', ...url);

/** A PATCH request, with a path as for `get`. Unless it is given a body, its `param`s travel as a form. */
export const patch: RequestFactory = (...url) => request('PATCH', ...url);

/** An OPTIONS request, with a path as for `get`. With the two CORS headers it is a preflight. */
export const options: RequestFactory = (...url) => request('OPTIONS', ...url);

/** A DELETE request, with a path as for `get`. `delete` is a reserved word. */
export const del: RequestFactory = (...url) => request('DELETE', ...url);

/** An upload. It is a POST unless a method comes first: `multipart('PUT', '/files/{id}', 7)`. */
export function multipart(methodOrUrl: string, ...rest: unknown[]): MockMultipartHttpServletRequestBuilder {
  const [method, url, ...variables] = /^[A-Z]+$/.test(methodOrUrl)
    ? [methodOrUrl, ...rest]
    : ['POST', methodOrUrl, ...rest];
  return new MockMultipartHttpServletRequestBuilder(method as string, toTarget(String(url), variables));
}

/** All the ways to start a request, with `delete` under its own name and `request` for any other method. */
export const MockMvcRequestBuilders = Object.freeze({
  get,
  head,
  post,
  put,
  patch,
  delete: del,
  options,
  multipart,
  request,
});

export function expandTemplate(template: string, variables: readonly unknown[]): string {
  const names = template.match(/\{[^{}/]+\}/g) ?? [];
  if (names.length !== variables.length)
    throw new TypeError(`"${template}" has ${names.length} variables, and ${variables.length} were given`);
  let position = 0;
  return template.replace(/\{[^{}/]+\}/g, () => encodeURIComponent(String(variables[position++])));
}

/** What no client could send is encoded. The rest stays as written, so that a test can send a bad URL. */
function toTarget(template: string, variables: readonly unknown[]): string {
  if (!template.startsWith('/')) throw new TypeError(`"${template}" is not a path. Start it with "/".`);
  return expandTemplate(template, variables).replace(/[^!-~]+/gu, encodeURIComponent);
}
