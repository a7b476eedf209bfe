import { canonicalCharset, encodeText, UTF_8 } from './charsets.js';
import { filenameOf, headerParameters } from './dispositionSyntax.js';

interface Disposition {
  readonly type: string;
  readonly name?: string | null | undefined;
  readonly filename?: string | null | undefined;
  readonly charset?: string | undefined;
}

/** The value of a `Content-Disposition` header: whether a body is shown or saved, and under what name. */
export class ContentDisposition {
  readonly #value: Disposition;

  private constructor(value: Disposition) {
    this.#value = value;
  }

  static attachment(): ContentDispositionBuilder {
    return ContentDisposition.builder('attachment');
  }

  static inline(): ContentDispositionBuilder {
    return ContentDisposition.builder('inline');
  }

  static formData(): ContentDispositionBuilder {
    return ContentDisposition.builder('form-data');
  }

  static builder(type: string): ContentDispositionBuilder {
    let value: Disposition = { type };
    const builder: ContentDispositionBuilder = {
      name(name) {
        value = { ...value, name };
        return builder;
      },
      filename(filename, charsetName) {
        const charset = charsetName && canonicalCharset(charsetName);
        if (charset === null) throw new RangeError(`${charsetName} is not a charset`);
        value = { ...value, filename, charset };
        return builder;
      },
      build: () => new ContentDisposition(value),
    };
    return builder;
  }

  /** What stands for an absent header. */
  static empty(): ContentDisposition {
    return new ContentDisposition({ type: '' });
  }

  /** @throws if there is no type, or the file name cannot be decoded */
  static parse(header: string): ContentDisposition {
    const type = header.split(';', 1)[0]!.trim();
    if (!type) throw new SyntaxError('A Content-Disposition starts with its type');
    const parameters = headerParameters(header);
    return new ContentDisposition({ type, name: parameters.get('name'), filename: filenameOf(parameters) });
  }

  getType(): string | null {
    return this.#value.type || null;
  }

  getName(): string | null {
    return this.#value.name ?? null;
  }

  /** Decoded, and with any directory that the sender put in it. */
  getFilename(): string | null {
    return this.#value.filename ?? null;
  }

  isAttachment(): boolean {
    return this.#value.type.toLowerCase() === 'attachment';
  }

  isInline(): boolean {
    return this.#value.type.toLowerCase() === 'inline';
  }

  isFormData(): boolean {
    return this.#value.type.toLowerCase() === 'form-data';
  }

  /** The header's value. */
  toString(): string {
    const { type, name, filename, charset } = this.#value;
    const head = name == null ? type : `${type}; name=${quote(name)}`;
    if (filename == null) return head;

    if (!charset || charset === 'US-ASCII') return `${head}; filename=${quote(filename)}`;
    return `${head}; filename=${quote(toAscii(filename))}; filename*=${charset}''${escape(filename, charset)}`;
  }
}

/** Collects the parameters of a `ContentDisposition`. */
export interface ContentDispositionBuilder {
  /** The name of a form's field. */
  name(name: string | null): ContentDispositionBuilder;
  /** With a charset, the name is also written as `filename*`, which keeps every character. */
  filename(filename: string | null, charset?: string): ContentDispositionBuilder;
  build(): ContentDisposition;
}

function quote(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}

/** A header's value with its file name as `filename*` too, or undefined if it has none that can be read. */
export function withEncodedFilename(header: string): string | undefined {
  try {
    const given = ContentDisposition.parse(header);
    const builder = ContentDisposition.builder(given.getType()!).name(given.getName());
    return given.getFilename() ? String(builder.filename(given.getFilename(), UTF_8).build()) : undefined;
  } catch {
    return undefined;
  }
}

const SPELT_OUT: Record<string, string> = {
  ä: 'ae',
  ö: 'oe',
  ü: 'ue',
  Ä: 'Ae',
  Ö: 'Oe',
  Ü: 'Ue',
  ß: 'ss',
  æ: 'ae',
  Æ: 'AE',
  œ: 'oe',
  Œ: 'OE',
};

/** For clients that do not know `filename*`. */
function toAscii(filename: string): string {
  return filename.replace(
    /[^ -~]/gu,
    (letter) =>
      SPELT_OUT[letter] ??
      letter
        .normalize('NFD')
        .replace(/\p{M}/gu, '')
        .replace(/[^ -~]+/, '_'),
  );
}

function escape(text: string, charset: string): string {
  return encodeText(text, charset)
    .toString('latin1')
    .replace(/[^\w!#$&+.^`|~-]/g, (byte) => `%${Buffer.from(byte, 'latin1').toString('hex').toUpperCase()}`);
}
