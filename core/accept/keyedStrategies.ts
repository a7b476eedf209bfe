import libraries from '../lang/libraries.cjs';
import { HttpMediaTypeNotAcceptableException } from '../web/exceptions/HttpMediaTypeException.js';
import type { HttpServletRequest } from '../web/HttpServletRequest.js';
import { pathOf } from '../web/wrapper/pathOf.js';
import { distinctMediaTypes, MediaType } from '../http/MediaType.js';
import { ANY_MEDIA_TYPE, type ContentNegotiationStrategy } from './ContentNegotiationManager.js';

/** The media types that keys such as `json` stand for. */
export class MediaTypeKeys {
  readonly registered: readonly MediaType[];
  /** One list for each key, to be returned every time. It grows no further than the table of known extensions. */
  readonly #lists = new Map<string, readonly MediaType[]>();
  readonly #registeredOnly: boolean;

  constructor(mappings: ReadonlyMap<string, MediaType>, registeredOnly: boolean) {
    for (const [key, mediaType] of mappings) this.#lists.set(key, [mediaType]);
    this.registered = distinctMediaTypes([...mappings.values()]);
    this.#registeredOnly = registeredOnly;
  }

  lookUp(givenKey: string): readonly MediaType[] | undefined {
    const key = givenKey.toLowerCase();
    if (!this.#lists.has(key) && !this.#registeredOnly) {
      const known = libraries.mimeTypes().types[key];
      if (known) this.#lists.set(key, [MediaType.valueOf(known)]);
    }
    return this.#lists.get(key);
  }
}

/** Reads a parameter such as `?format=csv`. A key that stands for nothing is a 406. */
export class ParameterContentNegotiationStrategy implements ContentNegotiationStrategy {
  readonly #name: string;
  readonly #keys: MediaTypeKeys;

  constructor(name: string, keys: MediaTypeKeys) {
    this.#name = name;
    this.#keys = keys;
  }

  resolveMediaTypes(request: HttpServletRequest): readonly MediaType[] {
    const key = request.getParameter(this.#name);
    const mediaTypes = key?.trim() ? this.#keys.lookUp(key) : ANY_MEDIA_TYPE;
    if (!mediaTypes) throw new HttpMediaTypeNotAcceptableException(this.#keys.registered);
    return mediaTypes;
  }
}

/** Reads the extension of the path. One that stands for nothing may be part of a name, and is passed over. */
export class PathExtensionContentNegotiationStrategy implements ContentNegotiationStrategy {
  readonly #keys: MediaTypeKeys;

  constructor(keys: MediaTypeKeys) {
    this.#keys = keys;
  }

  resolveMediaTypes(request: HttpServletRequest): readonly MediaType[] {
    const name = pathOf(request).segments.at(-1) ?? '';
    const dot = name.lastIndexOf('.');
    return (dot < 0 ? undefined : this.#keys.lookUp(name.slice(dot + 1))) ?? ANY_MEDIA_TYPE;
  }
}
