import { canonicalCharset, decodeText, MalformedInputException, UTF_8 } from '../../core/http/charsets.js';
import { percentDecode } from '../../core/http/formEncoding.js';

/** What a part's `Content-Disposition` calls it. */
export interface PartNames {
  readonly name: string;
  /** Present, even if empty, exactly when the part is a file. */
  readonly filename: string | undefined;
}

const PARAMETER = /;\s*([^\s;=]+)\s*=\s*(?:"((?:[^"\\]|\\.)*\\?)"|([^;]*))/g;
const ENCODED_WORD = /=\?([\w-]+)\?([BQ])\?([^?]*)\?=\s*/gi;

/** The parameters of a header, by lower-case name. Clients are too loose here for the strict media type syntax. */
export function headerParameters(header: string): Map<string, string> {
  const parameters = new Map<string, string>();
  for (const [, name, quoted, bare] of header.matchAll(PARAMETER)) {
    // Any other backslash is part of a Windows path, which browsers send unescaped.
    const value = quoted?.replace(/\\(["\\])/g, '$1') ?? bare!.trim();
    if (!parameters.has(name!.toLowerCase())) parameters.set(name!.toLowerCase(), value);
  }
  return parameters;
}

/** Null for a part that is not a named field of a form. @throws MalformedInputException for a name that cannot be decoded */
export function parseContentDisposition(header: string): PartNames | null {
  const parameters = headerParameters(header);
  const name = parameters.get('name')?.trim();
  if (!/^\s*form-data\s*;/i.test(header) || !name) return null;

  const filename = filenameOf(parameters);
  if (filename?.includes('\0')) throw new MalformedInputException('A file name holds a NUL character');
  return { name, filename };
}

/** The decoded file name among a header's parameters. */
export function filenameOf(parameters: ReadonlyMap<string, string>): string | undefined {
  const extended = parameters.get('filename*');
  return extended === undefined ? decodeWords(parameters.get('filename')) : decodeExtended(extended);
}

/** RFC 8187's form, `UTF-8''na%C3%AFve.txt`. */
function decodeExtended(value: string): string {
  const [, charset = UTF_8, encoded = value] = /^([^']+)'[^']*'(.*)$/.exec(value) ?? [];
  return percentDecode(Buffer.from(encoded).toString('latin1'), requireCharset(charset));
}

/** The form of mail headers, `=?UTF-8?B?bmHDr3ZlLnR4dA==?=`, which .NET clients send. */
function decodeWords(value: string | undefined): string | undefined {
  if (!value?.startsWith('=?')) return value;
  return value.replace(ENCODED_WORD, (_, charset: string, encoding: string, text: string) =>
    encoding.toUpperCase() === 'B'
      ? decodeText(Buffer.from(text, 'base64'), requireCharset(charset))
      : percentDecode(
          text.replaceAll('%', '%25').replaceAll('=', '%').replaceAll('_', ' '),
          requireCharset(charset),
        ),
  );
}

export function requireCharset(name: string): string {
  const charset = canonicalCharset(name);
  if (!charset) throw new MalformedInputException(`The charset [${name}] is not supported`);
  return charset;
}
