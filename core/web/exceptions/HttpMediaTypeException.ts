import { HttpHeaders } from '../../http/HttpHeaders.js';
import { HttpStatus } from '../../http/HttpStatus.js';
import type { MediaType } from '../../http/MediaType.js';
import { type Refusal, RequestRefusedException } from './ServletException.js';

/** Client and handler have no media type in common. The answer lists the handler's in `Accept`. */
export abstract class HttpMediaTypeException extends RequestRefusedException {
  constructor(
    message: string,
    readonly supportedMediaTypes: readonly MediaType[],
    refusal: Refusal,
  ) {
    super(message, refusal);
  }

  getSupportedMediaTypes(): readonly MediaType[] {
    return this.supportedMediaTypes;
  }

  override getHeaders(): HttpHeaders {
    return new HttpHeaders({ Accept: this.supportedMediaTypes.join(', ') || undefined });
  }

  /** A header that could not be parsed has a message code of its own, and no arguments. */
  getDetailMessageCode(): string {
    return `problemDetail.${this.constructor.name}${this.getDetailMessageArguments() ? '' : '.parseError'}`;
  }
}

/** 415: the body is of a type that the handler does not take. Text in place of the type is a parse error. */
export class HttpMediaTypeNotSupportedException extends HttpMediaTypeException {
  readonly contentType: MediaType | null;
  readonly #httpMethod: string | undefined;

  constructor(
    contentType: MediaType | string | null,
    supported: readonly MediaType[] = [],
    httpMethod?: string,
  ) {
    const status = HttpStatus.UNSUPPORTED_MEDIA_TYPE;
    const unparsed = typeof contentType === 'string';
    super(
      unparsed ? contentType : `Content-Type ${contentType ? `'${contentType}' ` : ''}is not supported`,
      supported,
      unparsed
        ? { status, detail: 'Could not parse Content-Type.' }
        : {
            status,
            detail: `Content-Type '${contentType}' is not supported.`,
            detailArguments: [contentType, supported],
          },
    );
    this.contentType = unparsed ? null : contentType;
    this.#httpMethod = httpMethod;
  }

  getContentType(): MediaType | null {
    return this.contentType;
  }

  override getHeaders(): HttpHeaders {
    const headers = super.getHeaders();
    const accepted = headers.getFirst('Accept');
    if (accepted && this.#httpMethod === 'PATCH') headers.set('Accept-Patch', accepted);
    if (accepted && this.#httpMethod === 'QUERY') headers.set('Accept-Query', accepted);
    return headers;
  }
}

/** 406: the handler can produce nothing that the client accepts. Text in place of the list is a parse error. */
export class HttpMediaTypeNotAcceptableException extends HttpMediaTypeException {
  constructor(producible: readonly MediaType[] | string) {
    const status = HttpStatus.NOT_ACCEPTABLE;
    const unparsed = typeof producible === 'string';
    super(
      unparsed ? producible : 'No acceptable representation',
      unparsed ? [] : producible,
      unparsed
        ? { status, detail: 'Could not parse Accept header.' }
        : {
            status,
            detail: `Acceptable representations: [${producible.join(', ')}].`,
            detailArguments: [producible],
          },
    );
  }
}
