import { randomUUID } from 'node:crypto';
import { extname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { HttpStatus } from '../../http/HttpStatus.js';
import libraries from '../../lang/libraries.cjs';
import type { HttpServletRequest } from '../../web/HttpServletRequest.js';
import type { HttpServletResponse } from '../../web/HttpServletResponse.js';
import type { ByteRange, Resource } from '../../http/resource/Resource.js';

/** The everyday formats that go by two names, under the one that a Spring application's clients know. */
const TOMCAT_TYPES = new Map([
  ['.aac', 'audio/x-aac'],
  ['.exe', 'application/x-msdownload'],
  ['.flac', 'audio/flac'],
  ['.gz', 'application/x-gzip'],
  ['.ico', 'image/x-icon'],
  ['.m4v', 'video/mp4'],
  ['.wav', 'audio/x-wav'],
]);

/** Sends a resource, or some ranges of it, no faster than the client reads. It is closed however that ends. */
export async function writeResource(
  request: HttpServletRequest,
  response: HttpServletResponse,
  resource: Resource,
  ranges: readonly ByteRange[] = [],
  type = mediaTypeOf(resource),
): Promise<void> {
  const body = describeBody(response, resource, ranges, type);
  if (request.raw.method !== 'HEAD') await pipeline(body, response.getOutputStream(), { end: false });
}

/** Sets the status and the headers, and returns the body that goes with them, not yet opened. */
function describeBody(
  response: HttpServletResponse,
  resource: Resource,
  ranges: readonly ByteRange[],
  type: string,
): AsyncIterable<Buffer | string> {
  const length = resource.contentLength();
  const [range] = ranges;
  if (range) response.setStatus(HttpStatus.PARTIAL_CONTENT);
  if (ranges.length > 1) {
    const boundary = randomUUID();
    response.setContentType(`multipart/byteranges; boundary=${boundary}`);
    return readParts(resource, ranges, type, boundary);
  }
  response.setContentType(type);
  if (length < 0) return readAll(resource);
  const part = range ?? { start: 0, end: length - 1 };
  response.setContentLength(part.end - part.start + 1);
  if (range) response.setHeader('Content-Range', contentRange(range, resource));
  return read(resource, part);
}

async function* readAll(resource: Resource): AsyncGenerator<Buffer> {
  yield* resource.getInputStream();
}

/** The resource is open only while this is being iterated. It yields all of the range, or throws. */
async function* read(resource: Resource, range: ByteRange): AsyncGenerator<Buffer> {
  let missing = range.end - range.start + 1;
  if (missing === 0) return;
  for await (const chunk of resource.getInputStream(range) as AsyncIterable<Buffer>) {
    missing -= chunk.length;
    yield chunk;
  }
  if (missing > 0) throw new Error(`${resource.getDescription()} became shorter while it was being sent`);
}

async function* readParts(
  resource: Resource,
  ranges: readonly ByteRange[],
  type: string,
  boundary: string,
): AsyncGenerator<Buffer | string> {
  for (const range of ranges) {
    yield `\r\n--${boundary}\r\nContent-Type: ${type}\r\nContent-Range: ${contentRange(range, resource)}\r\n\r\n`;
    yield* read(resource, range);
  }
  yield `\r\n--${boundary}--`;
}

function contentRange({ start, end }: ByteRange, resource: Resource): string {
  return `bytes ${start}-${end}/${resource.contentLength()}`;
}

/** By the extension of its name. */
export function mediaTypeOf(resource: Resource): string {
  const extension = extname(resource.getFilename()).toLowerCase();
  return (
    TOMCAT_TYPES.get(extension) ?? (libraries.mimeTypes().lookup(extension) || 'application/octet-stream')
  );
}
