import { HttpHeaders } from '../../http/HttpHeaders.js';
import { HttpStatus } from '../../http/HttpStatus.js';
import { RequestRefusedException } from './ServletException.js';

/** 404: no handler mapping knows the request. */
export class NoHandlerFoundException extends RequestRefusedException {
  readonly #requestHeaders: HttpHeaders;

  constructor(httpMethod: string, requestURL: string);
  constructor(httpMethod: string, requestURL: string, requestHeaders: HttpHeaders);
  constructor(
    readonly httpMethod: string,
    readonly requestURL: string,
    requestHeaders = new HttpHeaders(),
  ) {
    const message = `No endpoint ${httpMethod} ${requestURL}.`;
    super(message, { status: HttpStatus.NOT_FOUND, detail: message });
    this.#requestHeaders = requestHeaders;
  }

  /** Those of the request. `getHeaders` gives those for the answer. */
  getRequestHeaders(): HttpHeaders {
    return this.#requestHeaders;
  }

  getHttpMethod(): string {
    return this.httpMethod;
  }

  getRequestURL(): string {
    return this.requestURL;
  }
}

/** 404: the request fell to a resource handler, which has no such file. As in Boot, this is the usual 404. */
export class NoResourceFoundException extends RequestRefusedException {
  constructor(
    readonly httpMethod: string,
    requestURI: string,
    readonly resourcePath: string,
  ) {
    super(`No static resource ${resourcePath} for request '${requestURI}'.`, {
      status: HttpStatus.NOT_FOUND,
      detail: `No static resource ${resourcePath}.`,
      detailArguments: [resourcePath],
    });
  }

  getHttpMethod(): string {
    return this.httpMethod;
  }

  getResourcePath(): string {
    return this.resourcePath;
  }
}

/** 405: the path is mapped, but not for this method. The answer lists the others in `Allow`. */
export class HttpRequestMethodNotSupportedException extends RequestRefusedException {
  constructor(
    readonly method: string,
    readonly supportedMethods: readonly string[] = [],
  ) {
    super(`Request method '${method}' is not supported`, {
      status: HttpStatus.METHOD_NOT_ALLOWED,
      detail: `Method '${method}' is not supported.`,
      detailArguments: [method, supportedMethods],
    });
  }

  getMethod(): string {
    return this.method;
  }

  getSupportedMethods(): readonly string[] {
    return this.supportedMethods;
  }

  getSupportedHttpMethods(): readonly string[] {
    return this.supportedMethods;
  }

  override getHeaders(): HttpHeaders {
    return new HttpHeaders({ Allow: this.supportedMethods.join(', ') || undefined });
  }
}
