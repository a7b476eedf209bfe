import { Ordered } from '../../../core/context/AnnotationAwareOrderComparator.js';
import type { CacheControl } from '../../../core/http/CacheControl.js';
import { ConfigurationError } from '../../../core/lang/ConfigurationError.js';
import { SimpleUrlHandlerMapping } from '../../mapping/SimpleUrlHandlerMapping.js';
import { parseRoute } from '../../pattern/parseRoute.js';
import { type EtagGenerator, ResourceHttpRequestHandler } from '../../resource/ResourceHttpRequestHandler.js';
import type { StaticResource } from '../../resource/StaticResource.js';

/** Says where the files for some path patterns are, and how clients may cache them. */
export class ResourceHandlerRegistration {
  readonly #handler: ResourceHttpRequestHandler;
  #hasCacheControl = false;

  constructor(handler: ResourceHttpRequestHandler) {
    this.#handler = handler;
  }

  /** Directories, by path or by `file:` URL. The first that has a file serves it. */
  addResourceLocations(...locations: (string | URL)[]): this {
    this.#handler.setLocations([...this.#handler.getLocations(), ...locations]);
    return this;
  }

  /** Seconds for `max-age`; 0 gives `no-store`. `setCacheControl` takes precedence. */
  setCachePeriod(seconds: number): this {
    if (!this.#hasCacheControl) this.#handler.setCacheSeconds(seconds);
    return this;
  }

  setCacheControl(cacheControl: CacheControl): this {
    this.#hasCacheControl = true;
    this.#handler.setCacheControl(cacheControl);
    return this;
  }

  /** On by default. Turn it off where a build gives every file the same time. */
  setUseLastModified(useLastModified: boolean): this {
    this.#handler.setUseLastModified(useLastModified);
    return this;
  }

  /** True sends a weak `ETag` made of the file's size and time. As in Spring, there is none by default. */
  setUseEtag(useEtag: boolean): this {
    return this.setEtagGenerator(useEtag ? (resource) => (resource as StaticResource).etag : null);
  }

  setEtagGenerator(etagGenerator: EtagGenerator | null): this {
    this.#handler.setEtagGenerator(etagGenerator);
    return this;
  }
}

/** Collects the paths under which static files are served. No directory is served unless it is named here. */
export class ResourceHandlerRegistry {
  readonly #handlers = new Map<string, ResourceHttpRequestHandler>();

  #order: number = Ordered.LOWEST_PRECEDENCE - 1;

  /** What a pattern's wildcards match is the path of the file. A later registration of a pattern replaces an earlier. */
  addResourceHandler(...pathPatterns: [string, ...string[]]): ResourceHandlerRegistration {
    if (pathPatterns.length === 0) {
      const fix = 'Give one such as "/assets/**".';
      throw new ConfigurationError('DS_INVALID_MAPPING', `addResourceHandler() has no pattern. ${fix}`);
    }
    const handler = new ResourceHttpRequestHandler();
    for (const pattern of pathPatterns) this.#handlers.set(canonical(pattern), handler);
    return new ResourceHandlerRegistration(handler);
  }

  hasMappingForPattern(pathPattern: string): boolean {
    return this.#handlers.has(canonical(pathPattern));
  }

  /** The place among the handler mappings. By default it is after controllers and view controllers. */
  setOrder(order: number): this {
    this.#order = order;
    return this;
  }

  /** Null if nothing has been added. */
  getHandlerMapping(): SimpleUrlHandlerMapping | null {
    for (const [pattern, handler] of this.#handlers) {
      if (handler.getLocations().length === 0) {
        throw new ConfigurationError(
          'DS_INVALID_MAPPING',
          `addResourceHandler("${pattern}") has no directory to serve. Call addResourceLocations(…) on it.`,
        );
      }
    }
    return this.#handlers.size > 0 ? new SimpleUrlHandlerMapping(this.#handlers, this.#order) : null;
  }
}

function canonical(pathPattern: string): string {
  return parseRoute(pathPattern, 'addResourceHandler').getPatternString();
}
