import { FrameworkError } from '../lang/FrameworkError.js';
import { canonicalCharset } from './charsets.js';

/** Thrown by `MediaType` for text that is malformed or names an unknown charset. */
export class InvalidMediaTypeException extends FrameworkError {
  protected static override readonly capturesStack = false;

  constructor(mediaType: string, problem: string) {
    super(`Invalid mime type "${mediaType}": ${problem}`);
  }
}

export const TOKEN = /^[!#$%&'*+.^_`|~\w-]+$/;
const QUOTED = /^(?:"[\t\x20-\x7e\x80-\xff]*"|'[\t\x20-\x7e\x80-\xff]*')$/;

export function unquote(value: string): string {
  return QUOTED.test(value) ? value.slice(1, -1).replace(/\\(.)/gs, '$1') : value;
}

/** Splits a header at the commas that are outside quotes, and drops empty entries. */
export function splitList(text: string): string[] {
  const entries = text.match(/(?:[^,"]|"(?:[^"\\]|\\.?)*"?)+/gs) ?? [];
  return entries.map((entry) => entry.trim()).filter(Boolean);
}

/** Takes a media type apart. The parts themselves are checked by `checkMediaType`. */
export function splitMediaType(
  text: string,
): [type: string, subtype: string, parameters: Map<string, string>] {
  const [head, fullType] = /^[ \t]*([^; \t]*)[ \t]*/.exec(text) as unknown as [string, string];
  if (fullType === '') throw new InvalidMediaTypeException(text, "'mimeType' must not be empty");

  // Java's HttpURLConnection sends a bare `*`.
  const range = fullType === '*' ? '*/*' : fullType;
  const slash = range.indexOf('/');
  if (slash < 0) throw new InvalidMediaTypeException(text, "does not contain '/'");

  const parameters = new Map<string, string>();
  const seen = new Set<string>();
  const parameter = /;[; \t]*(?:$|([^=; \t]+)[ \t]*=[ \t]*("(?:[^"\\]|\\.)*"|[^; \t]+)[ \t]*)/sy;
  for (parameter.lastIndex = head.length; parameter.lastIndex < text.length;) {
    const position = parameter.lastIndex;
    const found = parameter.exec(text);
    if (!found) throw new InvalidMediaTypeException(text, `expected ";name=value" at position ${position}`);
    const [, name, value] = found;
    if (name === undefined) break;
    if (seen.has(name.toLowerCase()))
      throw new InvalidMediaTypeException(text, `duplicate parameter '${name}'`);
    seen.add(name.toLowerCase());
    parameters.set(name, value!);
  }
  return [range.slice(0, slash), range.slice(slash + 1), parameters];
}

export function checkMediaType(
  text: string,
  type: string,
  subtype: string,
  parameters: ReadonlyMap<string, string>,
): void {
  const refuse = (problem: string): never => {
    throw new InvalidMediaTypeException(text, problem);
  };
  if (!TOKEN.test(type) || !TOKEN.test(subtype)) refuse('type and subtype must each be a token');
  if (type === '*' && subtype !== '*') refuse("wildcard type is legal only in '*/*' (all mime types)");

  for (const [name, value] of parameters) {
    if (!TOKEN.test(name) || !(TOKEN.test(value) || QUOTED.test(value)))
      refuse(`invalid parameter '${name}'`);
    if (name === 'charset' && !canonicalCharset(unquote(value)))
      refuse(`unsupported charset '${unquote(value)}'`);
    if (name === 'q' && !isQuality(unquote(value))) {
      refuse(`Invalid quality value "${unquote(value)}": should be between 0.0 and 1.0`);
    }
  }
}

function isQuality(text: string): boolean {
  return /^[\d.]/.test(text) && Number(text) <= 1;
}
