import type { MessageSource } from '../../context/MessageSource.js';
import { HttpHeaders } from '../../http/HttpHeaders.js';
import { HttpStatus, type HttpStatusCode } from '../../http/HttpStatus.js';
import { ProblemDetail } from '../../http/ProblemDetail.js';
import { FrameworkError } from '../../lang/FrameworkError.js';
import type { Locale } from '../../lang/Locale.js';
import { type ErrorResponse, updateAndGetBody } from './ErrorResponse.js';

/** An error with its own status, headers and `ProblemDetail`, so it needs no handler. Throw it, or extend it. */
export class ErrorResponseException extends FrameworkError implements ErrorResponse {
  readonly #status: HttpStatus;
  readonly #body: ProblemDetail;
  readonly #headers = new HttpHeaders();
  readonly #detailCode: string;
  readonly #detailArguments: readonly unknown[] | null;

  constructor(
    status: HttpStatusCode,
    body?: ProblemDetail | Error | null,
    cause?: unknown,
    messageDetailCode?: string | null,
    messageDetailArguments?: readonly unknown[] | null,
  ) {
    const problem = body instanceof ProblemDetail ? body : ProblemDetail.forStatus(status);
    super(`${HttpStatus.valueOf(status).toString()}, ${problem.toString()}`, {
      cause: (body instanceof ProblemDetail ? cause : (body ?? cause)) ?? undefined,
    });
    this.#status = HttpStatus.valueOf(status);
    this.#body = problem;
    this.#detailCode = messageDetailCode ?? `problemDetail.${new.target.name}`;
    this.#detailArguments = messageDetailArguments ?? null;
  }

  getStatusCode(): HttpStatus {
    return this.#status;
  }

  getBody(): ProblemDetail {
    return this.#body;
  }

  /** The headers of the answer. Add to them before throwing. */
  getHeaders(): HttpHeaders {
    return this.#headers;
  }

  getDetailMessageCode(): string {
    return this.#detailCode;
  }

  getDetailMessageArguments(_messageSource?: MessageSource, _locale?: Locale): readonly unknown[] | null {
    return this.#detailArguments;
  }

  updateAndGetBody(messageSource: MessageSource | null, locale: Locale): ProblemDetail {
    return updateAndGetBody(this, messageSource, locale);
  }

  setType(type: URL | string): void {
    this.#body.setType(type);
  }

  setTitle(title: string | null): void {
    this.#body.setTitle(title);
  }

  setDetail(detail: string | null): void {
    this.#body.setDetail(detail);
  }

  setInstance(instance: URL | string | null): void {
    this.#body.setInstance(instance);
  }
}

/** Answers with a status and a reason, with no class or handler of its own. The reason may be a message code. */
export class ResponseStatusException extends ErrorResponseException {
  readonly #reason: string | null;

  constructor(
    status: HttpStatusCode,
    reason?: string | null,
    cause?: unknown,
    messageDetailCode?: string | null,
    messageDetailArguments?: readonly unknown[] | null,
  ) {
    super(
      status,
      ProblemDetail.forStatusAndDetail(status, reason),
      cause,
      messageDetailCode,
      messageDetailArguments,
    );
    this.#reason = reason ?? null;
    this.message = this.getStatusCode().toString() + (reason == null ? '' : ` "${reason}"`);
  }

  getReason(): string | null {
    return this.#reason;
  }

  /** While the detail is still the reason, the reason is the code to look up. */
  override updateAndGetBody(messageSource: MessageSource | null, locale: Locale): ProblemDetail {
    const reason = this.#reason;
    const isReason = reason !== null && reason === this.getBody().getDetail();
    const body = super.updateAndGetBody(messageSource, locale);
    if (isReason && messageSource) {
      const args = this.getDetailMessageArguments(messageSource, locale);
      body.setDetail(messageSource.getMessage(reason, args, null, locale) ?? reason);
    }
    return body;
  }
}
