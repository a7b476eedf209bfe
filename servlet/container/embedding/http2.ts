import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from 'node:http';
import type { Http2ServerRequest, Http2ServerResponse } from 'node:http2';

// Node's compatibility API is nearly that of HTTP/1. The rest is made up for here, so that no other code need know.

/** RFC 9113 forbids these, and Node throws on them. */
const CONNECTION_HEADERS = [
  'connection',
  'http2-settings',
  'keep-alive',
  'proxy-connection',
  'te',
  'transfer-encoding',
  'upgrade',
];

const BODILESS_STATUSES = [204, 205, 304];

export function adaptHttp2Request({ headers }: IncomingMessage): void {
  const authority = headers[':authority'];
  if (typeof authority === 'string') headers.host = authority;
}

export function adaptHttp2(raw: IncomingMessage, rawResponse: ServerResponse): void {
  const request = raw as unknown as Http2ServerRequest;
  const response = rawResponse as unknown as Http2ServerResponse;
  adaptHttp2Request(raw);
  reportCancellation(request, response);
  keepHeadersLegal(response);
  dropUnwantedBody(request, response);

  // Without an error the stream is reset with NO_ERROR, and the client takes half a body for a whole one.
  const destroy = response.destroy.bind(response);
  response.destroy = (error) => destroy(error ?? new Error('The response was broken off'));
}

/** Whether the client has taken back a request already. Node no longer knows even the address that it came from. */
export function isCancelledStream(raw: IncomingMessage): boolean {
  return raw.httpVersionMajor === 2 && (raw as unknown as Http2ServerRequest).stream.destroyed;
}

/** Node lets both sides of a cancelled stream end as if all were well: half an upload would pass for a whole one. */
function reportCancellation(request: Http2ServerRequest, response: Http2ServerResponse): void {
  const { stream } = request;
  const isOver = (): boolean => stream.destroyed || request.aborted;
  Object.defineProperties(response, {
    destroyed: { get: isOver, configurable: true },
    closed: { get: () => stream.destroyed, configurable: true },
    writableNeedDrain: { get: () => stream.writableNeedDrain, configurable: true },
    writableFinished: {
      get: () => response.writableEnded && stream.writableFinished && !request.aborted,
      configurable: true,
    },
  });
  if (request.aborted) request.destroy();
  else request.once('aborted', () => request.destroy());
  if (request.method === 'HEAD') stream.once('close', () => response.writableEnded || response.emit('close'));
}

function keepHeadersLegal(response: Http2ServerResponse): void {
  const writeHead = response.writeHead.bind(response) as (status: number) => Http2ServerResponse;
  response.writeHead = (status: number, ...rest: unknown[]) => {
    if (response.headersSent) return writeHead(status);
    const given = rest.find((each) => typeof each === 'object' && each !== null);
    for (const [name, value] of Object.entries({ ...response.getHeaders(), ...fieldsOf(given) })) {
      if (CONNECTION_HEADERS.includes(name)) response.removeHeader(name);
      // Node refuses to repeat some headers, and one line with commas means the same.
      else if (value !== undefined)
        response.setHeader(name, Array.isArray(value) && name !== 'set-cookie' ? value.join(', ') : value);
    }
    return writeHead(status);
  };
}

/** `writeHead` takes an object, a list of pairs, or names and values in turn. */
function fieldsOf(given: unknown): OutgoingHttpHeaders {
  const list = (Array.isArray(given) ? given : Object.entries(given ?? {})) as unknown[];
  const flat = Array.isArray(list[0]) ? list.flat() : list;
  const fields: Record<string, string[]> = Object.create(null);
  for (let i = 0; i < flat.length; i += 2) {
    if (flat[i + 1] !== undefined)
      (fields[String(flat[i]).toLowerCase()] ??= []).push(...[flat[i + 1]].flat().map(String));
  }
  return fields;
}

/** HTTP/1 drops what is written to a response that can have no body. HTTP/2 would reset the stream. */
function dropUnwantedBody(request: Http2ServerRequest, response: Http2ServerResponse): void {
  const write = response.write.bind(response) as (...args: unknown[]) => boolean;
  response.write = (...args: unknown[]) => {
    if (request.method !== 'HEAD' && !BODILESS_STATUSES.includes(response.statusCode)) return write(...args);
    if (!response.headersSent) response.writeHead(response.statusCode);
    const callback = args.at(-1);
    if (typeof callback === 'function') process.nextTick(callback);
    return true;
  };
}
