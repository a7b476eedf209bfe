import { HttpHeaders } from '../../http/HttpHeaders.js';
import type { HttpServletRequest } from '../../web/HttpServletRequest.js';
import type { HttpServletResponse } from '../../web/HttpServletResponse.js';
import type { ByteRange } from '../../http/resource/Resource.js';

const MOST_RANGES = 100;

/**
 * The parts of a file that a request asks for. An empty list means the whole file, and null that the request
 * cannot be satisfied. The response must have its validators already, for `If-Range` to be compared with.
 */
export function resolveRanges(
  request: HttpServletRequest,
  response: HttpServletResponse,
  length: number,
): ByteRange[] | null {
  const header = request.getHeader('Range');
  if (!header || !isClientCopyCurrent(request, response)) return [];
  if (!header.startsWith('bytes=')) return null;

  const texts = header
    .slice('bytes='.length)
    .split(',')
    .map((text) => text.trim())
    .filter(Boolean);
  if (texts.length > MOST_RANGES) return null;
  const ranges = texts.flatMap((text) => parseRange(text, length) ?? []);
  if (ranges.length < texts.length) return null;

  // Overlapping ranges would let a short request ask for many times the file.
  const total = ranges.reduce((sum, { start, end }) => sum + end - start + 1, 0);
  return ranges.length > 1 && total >= length ? null : ranges;
}

/** Parts fit together only with a copy that is the same byte for byte, which a weak tag does not promise. */
function isClientCopyCurrent(request: HttpServletRequest, response: HttpServletResponse): boolean {
  const [validator, ...others] = request.getHeaders('If-Range');
  if (validator === undefined) return true;
  const current = response.getHeader(
    validator.startsWith('"') ? HttpHeaders.ETAG : HttpHeaders.LAST_MODIFIED,
  );
  return others.length === 0 && validator === current;
}

/** `2-5`, `2-` to the end, or `-5` for the last five. */
function parseRange(text: string, length: number): ByteRange | null {
  const [, first, last] = /^(\d*)-(\d*)$/.exec(text) ?? [];
  if (!first && !last) return null;
  const start = first ? Number(first) : Math.max(0, length - Number(last));
  const end = first && last ? Math.min(Number(last), length - 1) : length - 1;
  return start <= end ? { start, end } : null;
}
