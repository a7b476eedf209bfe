import { randomUUID } from 'node:crypto';
import { extname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { HttpStatus } from '../../core/http/HttpStatus.js';
import libraries from '../../core/lang/libraries.cjs';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../../core/web/HttpServletResponse.js';
import type { ByteRange, Resource } from './Resource.js';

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

/** Sends a file, or some ranges of it, no faster than the client reads. The file is closed however that ends. */
export async function writeResource(
  request: HttpServletRequest,
  response: HttpServletResponse,
  resource: Resource,
  ranges: readonly ByteRange[] = [],
): Promise<void> {
  const body = describeBody(response, resource, ranges);
  if (request.raw.method !== 'HEAD') await pipeline(body, response.getOutputStream(), { end: false });
}

/** Sets the status and the headers, and returns the body that goes with them, not yet opened. */
function describeBody(
  response: HttpServletResponse,
  resource: Resource,
  ranges: readonly ByteRange[],
): AsyncIterable<Buffer | string> {
  const type = mediaTypeOf(resource);
  const [range] = ranges;
  if (range) response.setStatus(HttpStatus.PARTIAL_CONTENT);
  if (ranges.length > 1) {
    const boundary = randomUUID();
    response.setContentType(`multipart/byteranges; boundary=${boundary}`);
    return readParts(resource, ranges, type, boundary);
  }
  response.setContentType(type);
  response.setContentLength(range ? range.end - range.start + 1 : resource.contentLength());
  if (range) response.setHeader('Content-Range', contentRange(range, resource));
  return resource.read(range);
}

async function* readParts(
  resource: Resource,
  ranges: readonly ByteRange[],
  type: string,
  boundary: string,
): AsyncGenerator<Buffer | string> {
  for (const range of ranges) {
    yield `\r\n--${boundary}\r\nContent-Type: ${type}\r\nContent-Range: ${contentRange(range, resource)}\r\n\r\n`;
    yield* resource.read(range);
  }
  yield `\r\n--${boundary}--`;
}

function contentRange({ start, end }: ByteRange, resource: Resource): string {
  return `bytes ${start}-${end}/${resource.contentLength()}`;
}

function mediaTypeOf(resource: Resource): string {
  const extension = extname(resource.getFile()).toLowerCase();
  return (
    TOMCAT_TYPES.get(extension) ?? (libraries.mimeTypes().lookup(extension) || 'application/octet-stream')
  );
}
