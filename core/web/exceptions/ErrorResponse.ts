import type { MessageSource } from '../../context/MessageSource.js';
import { HttpEntity } from '../../http/HttpEntity.js';
import { HttpHeaders } from '../../http/HttpHeaders.js';
import { HttpStatus, type HttpStatusCode } from '../../http/HttpStatus.js';
import { ProblemDetail } from '../../http/ProblemDetail.js';
import type { Locale } from '../../lang/Locale.js';
import { atOnce } from '../../lang/synchronous.js';
import { type Class, classOf, hasMethods } from '../../lang/types.js';

/**
 * An error that knows its own answer: status, headers and an RFC 9457 body. The framework's exceptions are
 * of this kind. One of yours is too, if it has these methods; thrown or returned, it needs no handler.
 */
export interface ErrorResponse {
  getStatusCode(): HttpStatusCode;
  getBody(): ProblemDetail;
  getHeaders?(): HttpHeaders;
  /** The message code of the `detail`. By default `problemDetail.` and the class name. */
  getDetailMessageCode?(): string;
  getDetailMessageArguments?(messageSource: MessageSource, locale: Locale): readonly unknown[] | null;
  getTitleMessageCode?(): string;
  getTypeMessageCode?(): string;
  /** The body, with the texts that the message source has for the three codes. */
  updateAndGetBody?(messageSource: MessageSource | null, locale: Locale): ProblemDetail;
}

/** What Java's interface has as static and default methods. */
export const ErrorResponse = Object.freeze({
  /** Makes `ex instanceof ErrorResponse` work. An error whose `getBody` throws is not one. */
  [Symbol.hasInstance](value: unknown): value is ErrorResponse {
    try {
      return isErrorResponse(value);
    } catch {
      return false;
    }
  },

  /** Describes any error as an `ErrorResponse`, for an exception handler to return. */
  create(ex: Error, status: HttpStatusCode, detail: string | null): Required<ErrorResponse> {
    return ErrorResponse.builder(ex, status, detail).build();
  },

  builder(ex: Error, status: HttpStatusCode | ProblemDetail, detail?: string | null): ErrorResponseBuilder {
    const body = status instanceof ProblemDetail ? status : ProblemDetail.forStatusAndDetail(status, detail);
    return new ErrorResponseBuilder(ex, body);
  },

  /** `error.updateAndGetBody(…)`, for an error of your own that need not have that method. */
  updateAndGetBody(error: ErrorResponse, messageSource: MessageSource | null, locale: Locale): ProblemDetail {
    return error.updateAndGetBody?.(messageSource, locale) ?? updateAndGetBody(error, messageSource, locale);
  },

  getDefaultTypeMessageCode: (type: Class): string => `problemDetail.type.${type.name}`,
  getDefaultTitleMessageCode: (type: Class): string => `problemDetail.title.${type.name}`,
  getDefaultDetailMessageCode: (type: Class, suffix?: string | null): string =>
    `problemDetail.${type.name}${suffix ? `.${suffix}` : ''}`,
});

/** The body must be a real `ProblemDetail`, so that an HTTP client's error with like-named methods is not taken. */
export function isErrorResponse(value: unknown): value is ErrorResponse {
  if (!hasMethods<ErrorResponse>(value, 'getStatusCode', 'getBody') || value instanceof HttpEntity)
    return false;
  const body: unknown = value.getBody();
  if (body instanceof Promise) body.catch(() => {});
  return body instanceof ProblemDetail;
}

/** The body of an error, with its type, title and detail replaced where the message source has them. */
export function updateAndGetBody(
  error: ErrorResponse,
  messages: MessageSource | null,
  locale: Locale,
): ProblemDetail {
  const body = error.getBody();
  if (!messages) return body;

  const codes = defaultCodesOf(error);
  const lookUp = (code: string, args: readonly unknown[] | null = null): string | null =>
    messages.getMessage(code, args, null, locale);
  const detailArguments = error.getDetailMessageArguments?.(messages, locale);
  body.type = lookUp(error.getTypeMessageCode?.() ?? codes.type) ?? body.type;
  body.title = lookUp(error.getTitleMessageCode?.() ?? codes.title) ?? body.title;
  body.detail = lookUp(error.getDetailMessageCode?.() ?? codes.detail, detailArguments) ?? body.detail;
  return body;
}

function defaultCodesOf(error: object): { type: string; title: string; detail: string } {
  const type = classOf(error);
  return {
    type: ErrorResponse.getDefaultTypeMessageCode(type),
    title: ErrorResponse.getDefaultTitleMessageCode(type),
    detail: ErrorResponse.getDefaultDetailMessageCode(type),
  };
}

/** Builds an `ErrorResponse` for an error that is not one. Its message codes derive from that error's class. */
export class ErrorResponseBuilder {
  readonly #body: ProblemDetail;
  readonly #headers = new HttpHeaders();
  readonly #codes: { type: string; title: string; detail: string };
  #detailArguments: readonly unknown[] | null = null;

  constructor(ex: Error, body: ProblemDetail) {
    this.#body = body;
    this.#codes = defaultCodesOf(ex);
  }

  header(name: string, ...values: string[]): this {
    for (const value of values) this.#headers.add(name, value);
    return this;
  }

  headers(edit: (headers: HttpHeaders) => void): this {
    atOnce(edit(this.#headers), 'The function given to headers(…)');
    return this;
  }

  type(type: URL | string): this {
    this.#body.setType(type);
    return this;
  }

  title(title: string | null): this {
    this.#body.setTitle(title);
    return this;
  }

  detail(detail: string | null): this {
    this.#body.setDetail(detail);
    return this;
  }

  instance(instance: URL | string | null): this {
    this.#body.setInstance(instance);
    return this;
  }

  property(name: string, value: unknown): this {
    this.#body.setProperty(name, value);
    return this;
  }

  typeMessageCode(code: string): this {
    this.#codes.type = code;
    return this;
  }

  titleMessageCode(code: string): this {
    this.#codes.title = code;
    return this;
  }

  detailMessageCode(code: string): this {
    this.#codes.detail = code;
    return this;
  }

  detailMessageArguments(...args: unknown[]): this {
    this.#detailArguments = args;
    return this;
  }

  /** Given a message source and a locale, the texts are looked up at once. */
  build(messageSource: MessageSource | null = null, locale?: Locale): Required<ErrorResponse> {
    const response: Required<ErrorResponse> = {
      getStatusCode: () => HttpStatus.valueOf(this.#body.getStatus()),
      getBody: () => this.#body,
      getHeaders: () => this.#headers,
      getTypeMessageCode: () => this.#codes.type,
      getTitleMessageCode: () => this.#codes.title,
      getDetailMessageCode: () => this.#codes.detail,
      getDetailMessageArguments: () => this.#detailArguments,
      updateAndGetBody: (...args) => updateAndGetBody(response, ...args),
    };
    if (locale) updateAndGetBody(response, messageSource, locale);
    return response;
  }
}
