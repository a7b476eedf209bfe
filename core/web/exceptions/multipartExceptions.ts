import type { MessageSource } from '../../context/MessageSource.js';
import { HttpHeaders } from '../../http/HttpHeaders.js';
import { HttpStatus } from '../../http/HttpStatus.js';
import { ProblemDetail } from '../../http/ProblemDetail.js';
import { FrameworkError } from '../../lang/FrameworkError.js';
import type { Locale } from '../../lang/Locale.js';
import { type ErrorResponse, updateAndGetBody } from './ErrorResponse.js';
import { RequestRefusedException } from './ServletException.js';

/** A multipart request could not be read, or the request is not one. Unless it is handled, the answer is a 500. */
export class MultipartException extends FrameworkError {
  protected static override readonly capturesStack: boolean = false;
}

/** 413: an upload is past a limit. */
export class MaxUploadSizeExceededException extends MultipartException implements ErrorResponse {
  readonly #body = ProblemDetail.forStatusAndDetail(
    HttpStatus.CONTENT_TOO_LARGE,
    'Maximum upload size exceeded',
  );

  /** The size is -1 if the limit is not one of size. `limit` is its name under the `limits` option. */
  constructor(
    readonly maxUploadSize: number,
    options?: ErrorOptions & { readonly limit?: string },
  ) {
    const size = maxUploadSize >= 0 ? `of ${maxUploadSize} bytes ` : '';
    super(
      `Maximum upload size ${size}exceeded${options?.limit ? ` (limits.${options.limit})` : ''}`,
      options,
    );
  }

  getMaxUploadSize(): number {
    return this.maxUploadSize;
  }

  getStatusCode(): HttpStatus {
    return HttpStatus.CONTENT_TOO_LARGE;
  }

  getBody(): ProblemDetail {
    return this.#body;
  }

  getHeaders(): HttpHeaders {
    return new HttpHeaders();
  }

  updateAndGetBody(messageSource: MessageSource | null, locale: Locale): ProblemDetail {
    return updateAndGetBody(this, messageSource, locale);
  }
}

/** 400: a required file or `@RequestPart` is absent. */
export class MissingServletRequestPartException extends RequestRefusedException {
  constructor(readonly requestPartName: string) {
    const message = `Required part '${requestPartName}' is not present.`;
    super(message, { status: HttpStatus.BAD_REQUEST, detail: message, detailArguments: [requestPartName] });
  }

  getRequestPartName(): string {
    return this.requestPartName;
  }
}
