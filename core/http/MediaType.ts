import { BoundedCache } from '../lang/BoundedCache.js';
import { entriesOf, type MapLike } from '../lang/types.js';
import { canonicalCharset } from './charsets.js';
import { checkMediaType, splitList, splitMediaType, unquote } from './mediaTypeSyntax.js';

/** A media type such as `text/html;charset=UTF-8`, or a range such as `text/*`. Immutable. */
export class MediaType {
  static readonly #parsed = new BoundedCache((text) => new MediaType(...splitMediaType(text)));

  static readonly ALL_VALUE = '*/*';
  static readonly ALL = MediaType.valueOf(MediaType.ALL_VALUE);
  static readonly APPLICATION_FORM_URLENCODED_VALUE = 'application/x-www-form-urlencoded';
  static readonly APPLICATION_FORM_URLENCODED = MediaType.valueOf(
    MediaType.APPLICATION_FORM_URLENCODED_VALUE,
  );
  static readonly APPLICATION_JSON_VALUE = 'application/json';
  static readonly APPLICATION_JSON = MediaType.valueOf(MediaType.APPLICATION_JSON_VALUE);
  static readonly APPLICATION_NDJSON_VALUE = 'application/x-ndjson';
  static readonly APPLICATION_NDJSON = MediaType.valueOf(MediaType.APPLICATION_NDJSON_VALUE);
  static readonly APPLICATION_OCTET_STREAM_VALUE = 'application/octet-stream';
  static readonly APPLICATION_OCTET_STREAM = MediaType.valueOf(MediaType.APPLICATION_OCTET_STREAM_VALUE);
  static readonly APPLICATION_PDF_VALUE = 'application/pdf';
  static readonly APPLICATION_PDF = MediaType.valueOf(MediaType.APPLICATION_PDF_VALUE);
  static readonly APPLICATION_PROBLEM_JSON_VALUE = 'application/problem+json';
  static readonly APPLICATION_PROBLEM_JSON = MediaType.valueOf(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
  static readonly APPLICATION_PROBLEM_XML_VALUE = 'application/problem+xml';
  static readonly APPLICATION_PROBLEM_XML = MediaType.valueOf(MediaType.APPLICATION_PROBLEM_XML_VALUE);
  static readonly APPLICATION_XHTML_XML_VALUE = 'application/xhtml+xml';
  static readonly APPLICATION_XHTML_XML = MediaType.valueOf(MediaType.APPLICATION_XHTML_XML_VALUE);
  static readonly APPLICATION_XML_VALUE = 'application/xml';
  static readonly APPLICATION_XML = MediaType.valueOf(MediaType.APPLICATION_XML_VALUE);
  static readonly IMAGE_GIF_VALUE = 'image/gif';
  static readonly IMAGE_GIF = MediaType.valueOf(MediaType.IMAGE_GIF_VALUE);
  static readonly IMAGE_JPEG_VALUE = 'image/jpeg';
  static readonly IMAGE_JPEG = MediaType.valueOf(MediaType.IMAGE_JPEG_VALUE);
  static readonly IMAGE_PNG_VALUE = 'image/png';
  static readonly IMAGE_PNG = MediaType.valueOf(MediaType.IMAGE_PNG_VALUE);
  static readonly MULTIPART_FORM_DATA_VALUE = 'multipart/form-data';
  static readonly MULTIPART_FORM_DATA = MediaType.valueOf(MediaType.MULTIPART_FORM_DATA_VALUE);
  static readonly TEXT_EVENT_STREAM_VALUE = 'text/event-stream';
  static readonly TEXT_EVENT_STREAM = MediaType.valueOf(MediaType.TEXT_EVENT_STREAM_VALUE);
  static readonly TEXT_HTML_VALUE = 'text/html';
  static readonly TEXT_HTML = MediaType.valueOf(MediaType.TEXT_HTML_VALUE);
  static readonly TEXT_MARKDOWN_VALUE = 'text/markdown';
  static readonly TEXT_MARKDOWN = MediaType.valueOf(MediaType.TEXT_MARKDOWN_VALUE);
  static readonly TEXT_PLAIN_VALUE = 'text/plain';
  static readonly TEXT_PLAIN = MediaType.valueOf(MediaType.TEXT_PLAIN_VALUE);
  static readonly TEXT_XML_VALUE = 'text/xml';
  static readonly TEXT_XML = MediaType.valueOf(MediaType.TEXT_XML_VALUE);

  readonly #type: string;
  readonly #subtype: string;
  readonly #parameters = new Map<string, string>();
  readonly #text: string;

  constructor(type: string, subtype?: string, parametersOrCharset?: MapLike<string> | string);
  /** A copy of `other` with that charset, or with those parameters in place of its own. */
  constructor(other: MediaType, parametersOrCharset: MapLike<string> | string);
  constructor(first: string | MediaType, ...rest: (MapLike<string> | string | undefined)[]) {
    const isCopy = typeof first !== 'string';
    const given = rest[isCopy ? 0 : 1] ?? {};
    const parameters =
      typeof given === 'string' ? new Map(isCopy ? first.#parameters : []).set('charset', given) : given;
    this.#type = isCopy ? first.#type : first.toLowerCase();
    this.#subtype = isCopy ? first.#subtype : ((rest[0] ?? '*') as string).toLowerCase();
    let text = `${this.#type}/${this.#subtype}`;
    for (const [name, value] of entriesOf(parameters)) {
      this.#parameters.set(name.toLowerCase(), value);
      text += `;${name}=${value}`;
    }
    this.#text = text;
    checkMediaType(text, this.#type, this.#subtype, this.#parameters);
  }

  /** @throws InvalidMediaTypeException when the text is malformed or names an unknown charset */
  static parseMediaType(text: string): MediaType {
    return MediaType.#parsed.get(text);
  }

  static valueOf(mediaType: MediaType | string): MediaType {
    return typeof mediaType === 'string' ? MediaType.parseMediaType(mediaType) : mediaType;
  }

  /** Reads a comma-separated list, such as an `Accept` header. */
  static parseMediaTypes(text: string): MediaType[] {
    return splitList(text).map(MediaType.parseMediaType);
  }

  /**
   * Puts the preferred types first, in place. Specificity is only a partial order (`text/html` and
   * `image/png` do not compare), so a type moves ahead only of neighbours that it strictly beats.
   */
  static sortBySpecificity(mediaTypes: MediaType[]): MediaType[] {
    mediaTypes.forEach((mediaType, position) => {
      for (; position > 0 && mediaType.isMoreSpecific(mediaTypes[position - 1]!); position--) {
        mediaTypes[position] = mediaTypes[position - 1]!;
      }
      mediaTypes[position] = mediaType;
    });
    return mediaTypes;
  }

  getType(): string {
    return this.#type;
  }

  getSubtype(): string {
    return this.#subtype;
  }

  /** `json` for `application/problem+json`. */
  getSubtypeSuffix(): string | null {
    const plus = this.#subtype.lastIndexOf('+');
    return plus < 0 ? null : this.#subtype.slice(plus + 1);
  }

  getParameter(name: string): string | null {
    return this.#parameters.get(name.toLowerCase()) ?? null;
  }

  getParameters(): ReadonlyMap<string, string> {
    return this.#parameters;
  }

  /** The charset under its canonical name, such as `UTF-8`. */
  getCharset(): string | null {
    const charset = this.#parameters.get('charset');
    return charset === undefined ? null : canonicalCharset(unquote(charset));
  }

  getQualityValue(): number {
    const quality = this.#parameters.get('q');
    return quality === undefined ? 1 : Number(unquote(quality));
  }

  isWildcardType(): boolean {
    return this.#type === '*';
  }

  isWildcardSubtype(): boolean {
    return this.#subtype === '*' || this.#subtype.startsWith('*+');
  }

  isConcrete(): boolean {
    return !this.isWildcardType() && !this.isWildcardSubtype();
  }

  /** Whether this range covers the other: `text/*` includes `text/plain`, but not the reverse. */
  includes(other: MediaType | null): boolean {
    if (other === null) return false;
    if (this.isWildcardType()) return true;
    if (this.#type !== other.#type) return false;
    if (this.#subtype === other.#subtype || this.#subtype === '*') return true;
    return this.isWildcardSubtype() && this.getSubtypeSuffix() === other.getSubtypeSuffix();
  }

  /** Whether either includes the other. `application/*+json` is also compatible with `application/json`. */
  isCompatibleWith(other: MediaType | null): boolean {
    if (other === null) return false;
    if (this.includes(other) || other.includes(this)) return true;
    return (
      this.#type === other.#type &&
      (this.#subtype === `*+${other.#subtype}` || other.#subtype === `*+${this.#subtype}`)
    );
  }

  /** Higher quality wins, then fewer wildcards, then (for one type) more parameters. */
  isMoreSpecific(other: MediaType): boolean {
    const quality = this.getQualityValue() - other.getQualityValue();
    if (quality !== 0) return quality > 0;
    if (this.isWildcardType() !== other.isWildcardType()) return other.isWildcardType();
    if (this.isWildcardSubtype() !== other.isWildcardSubtype()) return other.isWildcardSubtype();
    return this.equalsTypeAndSubtype(other) && this.#parameters.size > other.#parameters.size;
  }

  equalsTypeAndSubtype(other: MediaType): boolean {
    return this.#type === other.#type && this.#subtype === other.#subtype;
  }

  equals(other: unknown): boolean {
    if (!(other instanceof MediaType) || !this.equalsTypeAndSubtype(other)) return false;
    if (this.#parameters.size !== other.#parameters.size || this.getCharset() !== other.getCharset())
      return false;
    return [...this.#parameters].every(
      ([name, value]) => name === 'charset' || other.#parameters.get(name) === value,
    );
  }

  copyQualityValue(from: MediaType): MediaType {
    const quality = from.#parameters.get('q');
    if (quality === undefined) return this;
    return new MediaType(this.#type, this.#subtype, new Map(this.#parameters).set('q', quality));
  }

  removeQualityValue(): MediaType {
    if (!this.#parameters.has('q')) return this;
    return new MediaType(
      this.#type,
      this.#subtype,
      new Map([...this.#parameters].filter(([name]) => name !== 'q')),
    );
  }

  toString(): string {
    return this.#text;
  }

  toJSON(): string {
    return this.#text;
  }
}

/** The list without repeats, each type at its first position. */
export function distinctMediaTypes(mediaTypes: readonly MediaType[]): MediaType[] {
  return mediaTypes.filter(
    (type, position) => mediaTypes.findIndex((other) => other.equals(type)) === position,
  );
}
