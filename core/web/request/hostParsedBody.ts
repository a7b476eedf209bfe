import type { IncomingMessage } from 'node:http';
import { canonicalCharset, encodeText, UTF_8 } from '../../http/charsets.js';
import { ServletException } from '../exceptions/ServletException.js';

/** Where body parsers leave their result and, some of them, what they made it from. */
export interface ParsedByHost {
  readonly body?: unknown;
  readonly rawBody?: unknown;
}

/**
 * The bytes of a body that a host or middleware has read already. Where only the parsed value is left it is
 * written out again, so that converters, binding and limits treat it like any other body.
 * @throws ServletException if nothing usable is left
 */
export function hostParsedBody(raw: IncomingMessage): Buffer {
  const { body, rawBody } = raw as ParsedByHost;
  const contentType = raw.headers['content-type'] ?? '';
  const charset =
    canonicalCharset(/;\s*charset\s*=\s*"?([^\s;"]+)/i.exec(contentType)?.[1] ?? UTF_8) ?? UTF_8;
  const encode = (text: string): Buffer => Buffer.from(encodeText(text, charset));
  const isJson = /^[^;]*[/+]json\s*(;|$)/i.test(contentType);

  for (const kept of [rawBody, body]) {
    if (kept instanceof Uint8Array) return Buffer.from(kept.buffer, kept.byteOffset, kept.length);
  }
  if (typeof rawBody === 'string') return encode(rawBody);
  if (typeof body === 'string' && (!isJson || isUnparsedJson(body, encode(body), raw))) return encode(body);
  if (body !== undefined && isJson) return encode(toAsciiJson(body));
  if (isObject(body) && /^\s*application\/x-www-form-urlencoded\s*(;|$)/i.test(contentType)) {
    const escape = (text: string): string => encode(text).toString('hex').replace(/../g, '%$&');
    const quote =
      charset === UTF_8 ? (text: string) => encodeURIComponent(text.replace(/\p{Cs}/gu, '\ufffd')) : escape;
    const pairs = Object.entries(body).flatMap(([name, value]) => pairsOf(name, value));
    return Buffer.from(pairs.map((pair) => pair.map(quote).join('=')).join('&'));
  }
  throw new ServletException(
    'The request body has already been consumed, and req.body holds nothing that it can be rebuilt from. ' +
      'Mount the application before whatever reads it, or keep its bytes in req.rawBody. In a Fetch host, read a clone().',
  );
}

/** A text parser leaves the JSON itself, and a JSON parser may leave the string that it spelt. */
function isUnparsedJson(text: string, bytes: Buffer, { headers }: IncomingMessage): boolean {
  // Quotes make the second kind longer on the wire than it is now.
  const sent = headers['content-encoding'] ? undefined : headers['content-length'];
  if (sent !== undefined) return bytes.length === Number(sent);
  try {
    return typeof JSON.parse(text) === 'object';
  } catch {
    return false;
  }
}

/** An escape in the original may have stood for a character that the declared charset lacks. */
function toAsciiJson(value: unknown): string {
  return JSON.stringify(value).replace(
    /[\x80-\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Undoes the nesting that `qs` gives to `a[b]=1`. A list of plain values is a repeated name. */
export function pairsOf(name: string, value: unknown): [name: string, value: string][] {
  if (!isObject(value)) return [[name, String(value ?? '')]];
  if (Array.isArray(value) && !value.some(isObject)) return value.flatMap((each) => pairsOf(name, each));
  return Object.entries(value).flatMap(([key, each]) => pairsOf(`${name}[${key}]`, each));
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}
