import { once } from 'node:events';
import type { Readable } from 'node:stream';
import libraries from '../../core/lang/libraries.cjs';
import { DEFAULT_LIMITS } from '../../core/lang/Limits.js';

/** By lower-case name, with one character for each byte. */
export type RawHeaders = Readonly<Record<string, readonly string[]>>;

/** A body that breaks the multipart syntax. */
export class MalformedMultipartError extends Error {}

interface OpenPart {
  readonly content: Readable;
  headers?: RawHeaders;
  announced?: boolean;
}

/**
 * Cuts a body at its boundaries, and yields each part's headers and then its content, piece by piece. Nothing
 * more is read from the body until the consumer asks for the next piece.
 *
 * This uses Dicer, the layer under Busboy, because Busboy itself drops a part's headers and the parameters of
 * its content type, which `@RequestPart` needs.
 */
export async function* splitParts(
  body: AsyncIterable<Buffer>,
  boundary: string,
  headerLimit: number = DEFAULT_LIMITS.partHeaderSize,
): AsyncGenerator<RawHeaders | Buffer> {
  // Dicer cuts long headers short without a word. It must keep enough for the caller to see that they are too long.
  const kept = Math.max(2 * headerLimit, 80 * 1024);
  // Dicer's own flow control is switched off by a mark that it cannot reach, so that every write is synchronous.
  const settings = { boundary, partHwm: 2 ** 30, maxHeaderSize: kept, maxHeaderPairs: kept };
  const dicer = strictly(() => new (libraries.busboy().Dicer)(settings));
  const closed = once(dicer, 'finish').then(
    () => true,
    () => false,
  );
  const open: OpenPart[] = [];
  dicer.on('part', (content: Readable) => {
    const part: OpenPart = { content };
    open.push(part);
    // A part that is cut short fails together with Dicer itself, which is where that is noticed.
    content.on('header', (headers: RawHeaders) => (part.headers = headers)).on('error', () => undefined);
  });

  for await (const chunk of body) {
    strictly(() => dicer.write(chunk));
    for (const part of open) {
      if (part.headers && !part.announced) yield part.headers;
      part.announced = part.headers !== undefined;
      for (let piece; (piece = part.content.read() as Buffer | null);) yield piece;
    }
    open.splice(0, open.length - 1).forEach(checkHeaders);
  }
  dicer.end();
  // A body without any boundary is all preamble, and has no parts.
  if (!(await closed) && open.length > 0)
    throw new MalformedMultipartError('The body ends before its closing boundary');
  open.forEach(checkHeaders);
}

/** Dicer passes over headers that it cannot read, and the part would be lost without a word. */
function checkHeaders({ headers = {} }: OpenPart): void {
  if (Object.keys(headers).length === 0) throw new MalformedMultipartError('A part has no readable headers');
}

function strictly<T>(step: () => T): T {
  try {
    return step();
  } catch (cause) {
    throw new MalformedMultipartError('The body cannot be split at its boundary', { cause });
  }
}
