import { UriComponentsBuilder } from '../../http/uri/UriComponentsBuilder.js';
import type { HttpServletRequest } from '../HttpServletRequest.js';
import { currentRequest } from './RequestContexts.js';

/**
 * Starts a URI from a request's. The `fromCurrent…` methods need the request context, which is on if a component's
 * class calls one of them, or if `RequestContextHolder` is among the components. Otherwise they throw.
 */
export class ServletUriComponentsBuilder extends UriComponentsBuilder {
  /** Scheme, host, port and context path. */
  static fromContextPath(request: HttpServletRequest): ServletUriComponentsBuilder {
    const port = request.getServerPort();
    return new ServletUriComponentsBuilder()
      .scheme(request.getScheme())
      .host(request.getServerName())
      .port(port === (request.isSecure() ? 443 : 80) ? null : port)
      .path(request.getContextPath());
  }

  /** The same as `fromContextPath`, because the dispatcher is mapped to `/`. */
  static fromServletMapping(request: HttpServletRequest): ServletUriComponentsBuilder {
    return ServletUriComponentsBuilder.fromContextPath(request);
  }

  /** With the whole path, encoded as it was sent. */
  static fromRequestUri(request: HttpServletRequest): ServletUriComponentsBuilder {
    return ServletUriComponentsBuilder.fromContextPath(request).replacePath(request.getRequestURI());
  }

  /** With the path and the query, encoded as they were sent. */
  static fromRequest(request: HttpServletRequest): ServletUriComponentsBuilder {
    return ServletUriComponentsBuilder.fromRequestUri(request).query(request.getQueryString());
  }

  static fromCurrentContextPath(): ServletUriComponentsBuilder {
    return ServletUriComponentsBuilder.fromContextPath(currentRequest());
  }

  static fromCurrentServletMapping(): ServletUriComponentsBuilder {
    return ServletUriComponentsBuilder.fromServletMapping(currentRequest());
  }

  static fromCurrentRequestUri(): ServletUriComponentsBuilder {
    return ServletUriComponentsBuilder.fromRequestUri(currentRequest());
  }

  static fromCurrentRequest(): ServletUriComponentsBuilder {
    return ServletUriComponentsBuilder.fromRequest(currentRequest());
  }

  /** Takes the extension off the path, and returns it without its dot, or null if there is none. */
  removePathExtension(): string | null {
    const path = this.build().getPath() ?? '';
    const name = path.slice(path.lastIndexOf('/') + 1).split(';', 1)[0]!;
    const extension = name.includes('.') ? name.slice(name.lastIndexOf('.') + 1) : '';
    if (extension && path.endsWith(`.${extension}`)) this.replacePath(path.slice(0, -extension.length - 1));
    return extension || null;
  }
}
