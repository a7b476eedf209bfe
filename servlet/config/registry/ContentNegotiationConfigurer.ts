import {
  ContentNegotiationManager,
  type ContentNegotiationStrategy,
  HeaderContentNegotiationStrategy,
} from '../../../core/accept/ContentNegotiationManager.js';
import {
  MediaTypeKeys,
  ParameterContentNegotiationStrategy,
  PathExtensionContentNegotiationStrategy,
} from '../../../core/accept/keyedStrategies.js';
import { MediaType } from '../../../core/http/MediaType.js';
import { parseDeclaredMediaType } from '../../../core/http/parseDeclaredMediaType.js';
import { entriesOf, type MapLike } from '../../../core/lang/types.js';

/**
 * How the media types that a client wants are found out. The order is: the path's extension, a parameter,
 * `Accept`, the default. Only `Accept` is on to begin with.
 */
export class ContentNegotiationConfigurer {
  readonly #mediaTypes = new Map([['json', MediaType.APPLICATION_JSON]]);
  #strategies: readonly ContentNegotiationStrategy[] | undefined;
  #favorPathExtension = false;
  #favorParameter = false;
  #parameterName = 'format';
  #registeredOnly = true;
  #ignoreAcceptHeader = false;
  #defaultStrategy: ContentNegotiationStrategy | undefined;

  /** The exact strategies to use, in place of all that the other methods would set up. */
  strategies(strategies: readonly ContentNegotiationStrategy[]): this {
    this.#strategies = [...strategies];
    return this;
  }

  /** Whether `/users.csv` asks for CSV. It goes with suffix pattern matching in `configurePathMatch`. */
  favorPathExtension(favor: boolean): this {
    this.#favorPathExtension = favor;
    return this;
  }

  /** Whether `?format=csv` asks for CSV. */
  favorParameter(favor: boolean): this {
    this.#favorParameter = favor;
    return this;
  }

  parameterName(name: string): this {
    this.#parameterName = name;
    return this;
  }

  /** Registers a key for the parameter or the extension. `json` is registered already. */
  mediaType(key: string, mediaType: MediaType | string): this {
    this.#mediaTypes.set(key.toLowerCase(), declared(mediaType));
    return this;
  }

  mediaTypes(mediaTypes: MapLike<MediaType | string>): this {
    for (const [key, mediaType] of entriesOf(mediaTypes)) this.mediaType(key, mediaType);
    return this;
  }

  replaceMediaTypes(mediaTypes: MapLike<MediaType | string>): this {
    this.#mediaTypes.clear();
    return this.mediaTypes(mediaTypes);
  }

  /** False lets every well-known file extension serve as a key too. */
  useRegisteredExtensionsOnly(registeredOnly: boolean): this {
    this.#registeredOnly = registeredOnly;
    return this;
  }

  ignoreAcceptHeader(ignore: boolean): this {
    this.#ignoreAcceptHeader = ignore;
    return this;
  }

  /** What a client that states no wish gets. End with `MediaType.ALL` unless every handler can produce one of them. */
  defaultContentType(...mediaTypes: (MediaType | string)[]): this {
    const fixed = mediaTypes.map(declared);
    return this.defaultContentTypeStrategy({ resolveMediaTypes: () => fixed });
  }

  defaultContentTypeStrategy(strategy: ContentNegotiationStrategy): this {
    this.#defaultStrategy = strategy;
    return this;
  }

  buildContentNegotiationManager(): ContentNegotiationManager {
    const keys = new MediaTypeKeys(this.#mediaTypes, this.#registeredOnly);
    const strategies: ContentNegotiationStrategy[] = [];
    if (this.#favorPathExtension) strategies.push(new PathExtensionContentNegotiationStrategy(keys));
    if (this.#favorParameter)
      strategies.push(new ParameterContentNegotiationStrategy(this.#parameterName, keys));
    if (!this.#ignoreAcceptHeader) strategies.push(new HeaderContentNegotiationStrategy());
    if (this.#defaultStrategy) strategies.push(this.#defaultStrategy);
    return new ContentNegotiationManager(this.#strategies ?? strategies, this.#mediaTypes);
  }
}

function declared(mediaType: MediaType | string): MediaType {
  return typeof mediaType === 'string'
    ? parseDeclaredMediaType(mediaType, 'configureContentNegotiation')
    : mediaType;
}
