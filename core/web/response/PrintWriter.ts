import { Writable } from 'node:stream';
import { canonicalCharset, encodeText, UTF_8 } from '../../http/charsets.js';

/** Where a `PrintWriter` puts its text. */
export interface TextTarget {
  write(text: string): unknown;
  flush?(): unknown;
  end?(): unknown;
}

/**
 * Writes text to a response, in the response's charset. A handler can take it as a parameter, and a response
 * wrapper can make one over a stream or a target of its own.
 */
export class PrintWriter {
  readonly #target: TextTarget;

  /** @param charset in which text is written to a stream */
  constructor(target: Writable | TextTarget, charset?: string) {
    this.#target = target instanceof Writable ? encodingFor(target, charset ?? UTF_8) : target;
  }

  write(text: string): void {
    this.#target.write(String(text));
  }

  print(value: unknown): void {
    this.write(String(value));
  }

  println(value: unknown = ''): void {
    this.write(`${String(value)}\n`);
  }

  append(text: string): this {
    this.write(text);
    return this;
  }

  /** Commits the response and sends what has been written. */
  flush(): void {
    this.#target.flush?.();
  }

  /** Declares the response complete. Later writes are ignored. */
  close(): void {
    this.#target.end?.();
  }
}

function encodingFor(stream: Writable & Pick<TextTarget, 'flush'>, name: string): TextTarget {
  const charset = canonicalCharset(name);
  if (!charset) throw new RangeError(`Unsupported charset "${name}"`);
  return {
    write: (text) => stream.writable && stream.write(encodeText(text, charset)),
    flush: () => stream.flush?.(),
    end: () => stream.end(),
  };
}
