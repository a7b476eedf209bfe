import { canonicalPropertyPath, type PathSegment } from './beans/PropertyPath.js';

/** Headers that say nothing about a form, although a field may well have the same name. */
const UNBOUND_HEADERS =
  /^(?:accept|authorization|connection|cookie|from|host|origin|priority|range|referer|upgrade)$/i;

const isBoundHeader = (name: string): boolean => !UNBOUND_HEADERS.test(name);

/** Which fields a request may set, by what names, and which it must. In a pattern, `*` stands for any text. */
export class FieldRules {
  markerPrefix: string | null = '_';
  defaultPrefix: string | null = '!';
  headerPredicate = isBoundHeader;
  #allowed: readonly string[] = [];
  #disallowed: readonly string[] = [];
  #required: readonly string[] = [];

  get allowed(): readonly string[] {
    return this.#allowed;
  }

  set allowed(patterns: readonly string[]) {
    this.#allowed = patterns.map(canonicalPropertyPath);
  }

  get disallowed(): readonly string[] {
    return this.#disallowed;
  }

  set disallowed(patterns: readonly string[]) {
    this.#disallowed = patterns.map(canonicalPropertyPath);
  }

  get required(): readonly string[] {
    return this.#required;
  }

  set required(fields: readonly string[]) {
    this.#required = fields.map(canonicalPropertyPath);
  }

  permits(field: string, segments: readonly PathSegment[]): boolean {
    if (this.#allowed.length > 0 && !this.#allowed.some((pattern) => matches(pattern, field))) return false;
    return this.#disallowed.length === 0 || !this.#isDisallowed(segments);
  }

  /**
   * Ignores letter case, as Spring does. It also covers what lies inside a disallowed field, and takes `a[b]`
   * for `a.b`, because both spellings reach the same entry of a plain object.
   */
  #isDisallowed(segments: readonly PathSegment[]): boolean {
    const patterns = this.#disallowed.map((pattern) =>
      pattern
        .toLowerCase()
        .replace(/^\[|\]/g, '')
        .replaceAll('[', '.'),
    );
    let path = '';
    return segments.some(({ key }) => {
      path += (path && '.') + key.toLowerCase();
      return patterns.some((pattern) => matches(pattern, path));
    });
  }
}

function matches(pattern: string, text: string): boolean {
  const [first = '', ...middle] = pattern.split('*');
  const last = middle.pop();
  if (last === undefined) return text === first;
  if (!text.startsWith(first)) return false;
  let position = first.length;
  for (const part of middle) {
    const found = text.indexOf(part, position);
    if (found < 0) return false;
    position = found + part.length;
  }
  return text.length - last.length >= position && text.endsWith(last);
}
