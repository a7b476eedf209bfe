import type { IncomingMessage } from 'node:http';
import { unescape } from 'node:querystring';
import { splitTarget } from '../dispatch/RequestTargetParser.js';

/** Where a host has placed the application, as far as one request shows it. */
export interface Mount {
  /** The part of the path that the host has matched, such as `/api`, or empty. It goes before the context path. */
  readonly prefix: string;
  /** The rest of the path, and the query. */
  readonly target: string;
}

/** Express and Connect cut their prefix off `url`. Express names it; with Connect it is what `url` has lost. */
export function connectMount(raw: IncomingMessage): Mount {
  const {
    url = '/',
    baseUrl,
    originalUrl,
  } = raw as { url?: string; baseUrl?: unknown; originalUrl?: unknown };
  if (typeof baseUrl === 'string') return { prefix: baseUrl, target: url };
  return strippedMount(typeof originalUrl === 'string' ? originalUrl : url, url);
}

/** For a host that has shortened `original` to `current`. Any other rewriting gives no prefix. */
export function strippedMount(original: string, current: string): Mount {
  if (original === current || !original.startsWith('/')) return { prefix: '', target: current };
  const target = current.startsWith('/') ? current : `/${current}`;
  const [whole] = splitTarget(original);
  const [rest] = splitTarget(target);
  // The bare prefix, `/api`, is handed on as `/`.
  const prefix = whole.endsWith(rest) ? whole.slice(0, -rest.length) : rest === '/' ? whole : '';
  return { prefix, target };
}

/** The same for a host that also decodes what it hands on, as Hono does. The client's own spelling is put back. */
export function respeltMount(original: string, current: string): Mount {
  const [[whole], [path, query]] = [splitTarget(original), splitTarget(current)];
  const sent = ['', ...whole.split('/').slice(1 - path.split('/').length)].join('/');
  const isSame = unescape(sent) === unescape(path);
  return strippedMount(original, isSame ? sent + (query === undefined ? '' : `?${query}`) : current);
}

/** For a host that leaves the URL whole. Null when the request lies outside the prefix. */
export function mountAt(prefix: string, url: string): Mount | null {
  if (!url.startsWith(prefix)) return null;
  const rest = url.slice(prefix.length);
  if (prefix === '' || rest.startsWith('/')) return { prefix, target: rest };
  return rest === '' || rest.startsWith('?') ? { prefix, target: `/${rest}` } : null;
}
