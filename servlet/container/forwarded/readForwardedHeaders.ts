import { MalformedInputException } from '../../../core/http/charsets.js';
import type { HttpServletRequest } from '../../../core/web/HttpServletRequest.js';
import { type ForwardedOrigin, isSecureScheme } from '../../../core/web/request/ForwardedOrigin.js';

// Each proxy adds its value at the end, so the first tells of the client. The readers throw a
// MalformedInputException for a value that is not what its header stands for.

/** One `name=value` with the delimiter after it. A quoted value may hold delimiters and escapes. */
const PAIR = /([^=;,]*)(?:=[ \t]*(?:"((?:[^"\\]|\\.)*)"?[^;,]*|([^;,]*)))?([;,]|$)/gy;

export function readXForwarded(request: HttpServletRequest): ForwardedOrigin {
  const first = (name: string): string | undefined => valuesOf(request.getHeader(`x-forwarded-${name}`))[0];
  const scheme = first('proto') ?? (first('ssl')?.toLowerCase() === 'on' ? 'https' : undefined);
  const origin = originOf(request, scheme, first('host'));
  const [port, client] = [first('port'), first('for')];
  return {
    ...origin,
    port: port === undefined ? origin.port : parsePort(port),
    client: client && /^[^[].*:|^:/.test(client) ? `[${client}]` : client,
  };
}

export function readForwarded(request: HttpServletRequest): ForwardedOrigin {
  const pairs = new Map<string, string>();
  for (const [, name, quoted, bare, delimiter] of (request.getHeader('forwarded') ?? '').matchAll(PAIR)) {
    const key = name!.trim().toLowerCase();
    const value = (quoted?.replace(/\\(.)/g, '$1') ?? bare)?.trim();
    if (value && !pairs.has(key)) pairs.set(key, value);
    if (delimiter !== ';') break;
  }
  const client = pairs.get('for');
  return {
    ...originOf(request, pairs.get('proto'), pairs.get('host')),
    client: client && splitPort(client)[0],
  };
}

export function readEither(request: HttpServletRequest): ForwardedOrigin {
  return request.getHeader('forwarded') ? readForwarded(request) : readXForwarded(request);
}

/** Null without the header. Proxies that follow one another each add their own part. */
export function readPrefix(request: HttpServletRequest): string | null {
  const header = request.getHeader('x-forwarded-prefix');
  if (header === null) return null;
  const prefix = valuesOf(header)
    .map((part) => part.replace(/(?<!\/)\/+$/, ''))
    .join('');
  // Every link and redirect starts with it, so `//host` would lead them all off the site.
  if (/^(\/[\w!$%&'()*+.:;=@~-]+)*$/.test(prefix)) return prefix;
  throw new MalformedInputException('X-Forwarded-Prefix is not a path');
}

function originOf(request: HttpServletRequest, scheme?: string, authority?: string): ForwardedOrigin {
  const [host, port] = authority === undefined ? [request.getServerName()] : splitPort(authority);
  const effective = scheme ?? request.getScheme();
  // The port that the proxy used says nothing about another scheme or host.
  const isUnchanged = scheme === undefined && authority === undefined;
  const implied = isUnchanged ? request.getServerPort() : isSecureScheme(effective) ? 443 : 80;
  return { scheme: effective, host, port: port ?? implied, client: undefined };
}

function splitPort(authority: string): [host: string, port?: number] {
  const [, host, port] = /^(\[[^\]]*\]|[^:]*)(?::(.*))?$/.exec(authority)!;
  return port === undefined ? [host!] : [host!, parsePort(port)];
}

function parsePort(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new MalformedInputException('A forwarded header holds a port that is no port number');
}

function valuesOf(header: string | null): string[] {
  return (header?.split(',') ?? []).map((each) => each.trim()).filter(Boolean);
}
