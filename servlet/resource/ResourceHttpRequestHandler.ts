import { HttpHeaders } from '../../core/http/HttpHeaders.js';
import { HttpStatus } from '../../core/http/HttpStatus.js';
import { atOnce } from '../../core/lang/synchronous.js';
import type { Awaitable } from '../../core/lang/types.js';
import { NoResourceFoundException } from '../../core/web/exceptions/mappingExceptions.js';
import { type HttpRequestHandler, SERVES_RESOURCES } from '../../core/web/HttpRequestHandler.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../../core/web/HttpServletResponse.js';
import { PATH_WITHIN_HANDLER_MAPPING_ATTRIBUTE } from '../../core/web/request/requestAttributes.js';
import { ServletWebRequest } from '../../core/web/ServletWebRequest.js';
import { WebContentGenerator } from '../handler/WebContentGenerator.js';
import { resolveRanges } from '../../core/converter/resource/byteRanges.js';
import type { Resource } from '../../core/http/resource/Resource.js';
import { ResourceLocation } from './ResourceLocation.js';
import { writeResource } from '../../core/converter/resource/writeResource.js';

/** Makes a file's `ETag`, with or without the quotes. Nothing means that it has none. */
export type EtagGenerator = (resource: Resource) => Awaitable<string | null | undefined>;

/** A step upwards, or one of the two directories that a Java archive keeps private. */
const FORBIDDEN_PATH = /\.\.[/\\]|web-inf|meta-inf/i;

/**
 * Serves the file that the wildcard part of the path names, from the first location that has it.
 *
 * As in Boot, one is mapped last of all to `/**`, so it is what reports a request that nothing else claimed.
 * Unless the application has given that one a location, it does so without looking at the disk.
 */
export class ResourceHttpRequestHandler extends WebContentGenerator implements HttpRequestHandler {
  static {
    Object.assign(this.prototype, { [SERVES_RESOURCES]: true });
  }

  #locations: readonly ResourceLocation[] = [];
  #fallback: HttpRequestHandler | undefined;
  #useLastModified = true;
  #etagGenerator: EtagGenerator | null = null;

  constructor() {
    super();
    this.setSupportedMethods('GET', 'HEAD');
  }

  /** Directories, by path or by `file:` URL. Each has to exist. */
  setLocations(locations: readonly (string | URL)[]): void {
    this.#locations = locations.map((location) => new ResourceLocation(location, 'A resource location'));
  }

  /** The absolute paths of the directories. */
  getLocations(): string[] {
    return this.#locations.map(({ directory }) => directory);
  }

  setUseLastModified(useLastModified: boolean): void {
    this.#useLastModified = useLastModified;
  }

  setEtagGenerator(etagGenerator: EtagGenerator | null): void {
    this.#etagGenerator = etagGenerator;
  }

  /** What gets the requests that name no file. */
  setFallback(fallback: HttpRequestHandler): void {
    this.#fallback = fallback;
  }

  handleRequest(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    if (this.#locations.length === 0) return this.#handleMiss(request, response);
    return this.findResource(pathOf(request)).then((resource) =>
      resource ? this.#serve(request, response, resource) : this.#handleMiss(request, response),
    );
  }

  /** The file for a path as the client wrote it, or null. */
  async findResource(encodedPath: string): Promise<Resource | null> {
    const path = decodeSafePath(encodedPath);
    if (!path) return null;
    for (const location of this.#locations) {
      const resource = await location.find(path);
      if (resource) return resource;
    }
    return null;
  }

  #handleMiss(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    if (this.#fallback) return this.#fallback.handleRequest(request, response);
    throw new NoResourceFoundException(request.getMethod(), request.getRequestURI(), pathOf(request));
  }

  async #serve(
    request: HttpServletRequest,
    response: HttpServletResponse,
    resource: Resource,
  ): Promise<void> {
    if (request.getMethod() === 'OPTIONS')
      return response.setHeader(HttpHeaders.ALLOW, this.getAllowHeader());
    atOnce(this.checkRequest(request), this, 'checkRequest');
    this.prepareResponse(response);

    const etag = (await this.#etagGenerator?.(resource)) ?? null;
    const lastModified = this.#useLastModified ? resource.lastModified() : -1;
    if (new ServletWebRequest(request, response).checkNotModified(etag, lastModified)) return;

    response.setHeader('Accept-Ranges', 'bytes');
    // As an error page the file stands in for something else, which is what the client's range was about.
    const length = resource.contentLength();
    const ranges = response.getStatus() === 200 ? resolveRanges(request, response, length) : [];
    if (ranges) return writeResource(request, response, resource, ranges);
    response.setHeader('Content-Range', `bytes */${length}`);
    response.sendError(HttpStatus.REQUESTED_RANGE_NOT_SATISFIABLE);
  }
}

function pathOf(request: HttpServletRequest): string {
  return request.getAttribute<string>(PATH_WITHIN_HANDLER_MAPPING_ATTRIBUTE) ?? '';
}

/** Null for a path that is never served. It is judged decoded twice too, as a careless proxy might read it. */
function decodeSafePath(encodedPath: string): string | null {
  try {
    const path = decodeURIComponent(encodedPath);
    return path.includes('\0') || FORBIDDEN_PATH.test(decodeURIComponent(path)) ? null : path;
  } catch {
    return null;
  }
}
