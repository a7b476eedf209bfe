import { BoundedCache } from '../lang/BoundedCache.js';
import { messageOf } from '../lang/errors.js';
import { atOnce, requireSynchronous } from '../lang/synchronous.js';
import { HttpMediaTypeNotAcceptableException } from '../web/exceptions/HttpMediaTypeException.js';
import { HttpServletRequest } from '../web/HttpServletRequest.js';
import { MediaType } from '../http/MediaType.js';

/** What a strategy returns when the request states no preference. */
export const ANY_MEDIA_TYPE: readonly MediaType[] = Object.freeze([MediaType.ALL]);

const MOST_ACCEPT_ENTRIES = 50;

/** One way for a request to say which media types it wants. */
export interface ContentNegotiationStrategy {
  /**
   * The types, best first; `[MediaType.ALL]` leaves the question to the next strategy. What is negotiated from
   * a list is remembered with that list, so return the same array for the same answer where that is easy.
   * @throws HttpMediaTypeNotAcceptableException when the wish is malformed
   */
  resolveMediaTypes(request: HttpServletRequest): readonly MediaType[];
}

/** Reads `Accept`. */
export class HeaderContentNegotiationStrategy implements ContentNegotiationStrategy {
  readonly #parsed = new BoundedCache(parseAccept);

  resolveMediaTypes(request: HttpServletRequest): readonly MediaType[] {
    const { accept: joined = '' } = request.raw.headers;
    // Node has joined the lines already, but a wrapper may have others.
    const isAsSent =
      typeof joined === 'string' && request.getHeaders === HttpServletRequest.prototype.getHeaders;
    const accept = isAsSent ? joined : request.getHeaders('accept').join(', ');
    return accept === '' || accept === '*/*' ? ANY_MEDIA_TYPE : this.#parsed.get(accept);
  }
}

/** Tells mappings, exception handlers and converters what the client accepts: the first strategy to know wins. */
export class ContentNegotiationManager implements ContentNegotiationStrategy {
  readonly #strategies: readonly ContentNegotiationStrategy[];
  readonly #mediaTypes: ReadonlyMap<string, MediaType>;

  constructor(
    strategies: readonly ContentNegotiationStrategy[] = [new HeaderContentNegotiationStrategy()],
    mediaTypes: ReadonlyMap<string, MediaType> = new Map(),
  ) {
    for (const strategy of strategies) requireSynchronous(strategy, 'resolveMediaTypes');
    this.#strategies = strategies;
    this.#mediaTypes = mediaTypes;
  }

  /** The registered media types, by their key or file extension. */
  getMediaTypeMappings(): ReadonlyMap<string, MediaType> {
    return this.#mediaTypes;
  }

  /** The extensions that have been registered for a type. */
  resolveFileExtensions(mediaType: MediaType): string[] {
    return [...this.#mediaTypes]
      .filter(([, each]) => each.equalsTypeAndSubtype(mediaType))
      .map(([key]) => key);
  }

  resolveMediaTypes(request: HttpServletRequest): readonly MediaType[] {
    for (const strategy of this.#strategies) {
      const mediaTypes = atOnce(strategy.resolveMediaTypes(request), strategy, 'resolveMediaTypes');
      if (mediaTypes.length > 1 || mediaTypes[0]?.toString() !== MediaType.ALL_VALUE) return mediaTypes;
    }
    return ANY_MEDIA_TYPE;
  }
}

/** What the client accepts, or null for a malformed wish: for callers that go on without it. */
export function tryResolveMediaTypes(
  strategy: ContentNegotiationStrategy,
  request: HttpServletRequest,
): readonly MediaType[] | null {
  try {
    return strategy.resolveMediaTypes(request);
  } catch (error) {
    if (error instanceof HttpMediaTypeNotAcceptableException) return null;
    throw error;
  }
}

/** The types in an `Accept` header, best first. */
export function parseAccept(header: string): readonly MediaType[] {
  try {
    const mediaTypes = MediaType.parseMediaTypes(header);
    if (mediaTypes.length > MOST_ACCEPT_ENTRIES) throw new Error('Too many elements');
    return mediaTypes.length > 0 ? MediaType.sortBySpecificity(mediaTypes) : ANY_MEDIA_TYPE;
  } catch (error) {
    const problem = messageOf(error as Error);
    throw new HttpMediaTypeNotAcceptableException(`Could not parse 'Accept' header [${header}]: ${problem}`);
  }
}
