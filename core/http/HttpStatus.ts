/** Wherever a status is taken, its number does as well as an `HttpStatus`. */
export type HttpStatusCode = HttpStatus | number;

/** Spring's way to a status from its number, `HttpStatusCode.valueOf(404)`. */
export const HttpStatusCode = { valueOf: (code: number): HttpStatus => HttpStatus.valueOf(code) };

/** An HTTP status. There is one instance for each named status, so they compare with `===`. */
export class HttpStatus {
  static readonly #named = new Map<number, HttpStatus>();

  static readonly CONTINUE = HttpStatus.#define(100, 'CONTINUE', 'Continue');
  static readonly SWITCHING_PROTOCOLS = HttpStatus.#define(101, 'SWITCHING_PROTOCOLS', 'Switching Protocols');
  static readonly PROCESSING = HttpStatus.#define(102, 'PROCESSING', 'Processing');
  static readonly EARLY_HINTS = HttpStatus.#define(103, 'EARLY_HINTS', 'Early Hints');
  static readonly OK = HttpStatus.#define(200, 'OK', 'OK');
  static readonly CREATED = HttpStatus.#define(201, 'CREATED', 'Created');
  static readonly ACCEPTED = HttpStatus.#define(202, 'ACCEPTED', 'Accepted');
  static readonly NON_AUTHORITATIVE_INFORMATION = HttpStatus.#define(
    203,
    'NON_AUTHORITATIVE_INFORMATION',
    'Non-Authoritative Information',
  );
  static readonly NO_CONTENT = HttpStatus.#define(204, 'NO_CONTENT', 'No Content');
  static readonly RESET_CONTENT = HttpStatus.#define(205, 'RESET_CONTENT', 'Reset Content');
  static readonly PARTIAL_CONTENT = HttpStatus.#define(206, 'PARTIAL_CONTENT', 'Partial Content');
  static readonly MULTI_STATUS = HttpStatus.#define(207, 'MULTI_STATUS', 'Multi-Status');
  static readonly ALREADY_REPORTED = HttpStatus.#define(208, 'ALREADY_REPORTED', 'Already Reported');
  static readonly IM_USED = HttpStatus.#define(226, 'IM_USED', 'IM Used');
  static readonly MULTIPLE_CHOICES = HttpStatus.#define(300, 'MULTIPLE_CHOICES', 'Multiple Choices');
  static readonly MOVED_PERMANENTLY = HttpStatus.#define(301, 'MOVED_PERMANENTLY', 'Moved Permanently');
  static readonly FOUND = HttpStatus.#define(302, 'FOUND', 'Found');
  static readonly SEE_OTHER = HttpStatus.#define(303, 'SEE_OTHER', 'See Other');
  static readonly NOT_MODIFIED = HttpStatus.#define(304, 'NOT_MODIFIED', 'Not Modified');
  static readonly TEMPORARY_REDIRECT = HttpStatus.#define(307, 'TEMPORARY_REDIRECT', 'Temporary Redirect');
  static readonly PERMANENT_REDIRECT = HttpStatus.#define(308, 'PERMANENT_REDIRECT', 'Permanent Redirect');
  static readonly BAD_REQUEST = HttpStatus.#define(400, 'BAD_REQUEST', 'Bad Request');
  static readonly UNAUTHORIZED = HttpStatus.#define(401, 'UNAUTHORIZED', 'Unauthorized');
  static readonly PAYMENT_REQUIRED = HttpStatus.#define(402, 'PAYMENT_REQUIRED', 'Payment Required');
  static readonly FORBIDDEN = HttpStatus.#define(403, 'FORBIDDEN', 'Forbidden');
  static readonly NOT_FOUND = HttpStatus.#define(404, 'NOT_FOUND', 'Not Found');
  static readonly METHOD_NOT_ALLOWED = HttpStatus.#define(405, 'METHOD_NOT_ALLOWED', 'Method Not Allowed');
  static readonly NOT_ACCEPTABLE = HttpStatus.#define(406, 'NOT_ACCEPTABLE', 'Not Acceptable');
  static readonly PROXY_AUTHENTICATION_REQUIRED = HttpStatus.#define(
    407,
    'PROXY_AUTHENTICATION_REQUIRED',
    'Proxy Authentication Required',
  );
  static readonly REQUEST_TIMEOUT = HttpStatus.#define(408, 'REQUEST_TIMEOUT', 'Request Timeout');
  static readonly CONFLICT = HttpStatus.#define(409, 'CONFLICT', 'Conflict');
  static readonly GONE = HttpStatus.#define(410, 'GONE', 'Gone');
  static readonly LENGTH_REQUIRED = HttpStatus.#define(411, 'LENGTH_REQUIRED', 'Length Required');
  static readonly PRECONDITION_FAILED = HttpStatus.#define(412, 'PRECONDITION_FAILED', 'Precondition Failed');
  static readonly CONTENT_TOO_LARGE = HttpStatus.#define(413, 'CONTENT_TOO_LARGE', 'Content Too Large');
  static readonly PAYLOAD_TOO_LARGE = HttpStatus.#define(413, 'PAYLOAD_TOO_LARGE', 'Payload Too Large');
  static readonly URI_TOO_LONG = HttpStatus.#define(414, 'URI_TOO_LONG', 'URI Too Long');
  static readonly UNSUPPORTED_MEDIA_TYPE = HttpStatus.#define(
    415,
    'UNSUPPORTED_MEDIA_TYPE',
    'Unsupported Media Type',
  );
  static readonly REQUESTED_RANGE_NOT_SATISFIABLE = HttpStatus.#define(
    416,
    'REQUESTED_RANGE_NOT_SATISFIABLE',
    'Requested range not satisfiable',
  );
  static readonly EXPECTATION_FAILED = HttpStatus.#define(417, 'EXPECTATION_FAILED', 'Expectation Failed');
  static readonly I_AM_A_TEAPOT = HttpStatus.#define(418, 'I_AM_A_TEAPOT', "I'm a teapot");
  static readonly MISDIRECTED_REQUEST = HttpStatus.#define(421, 'MISDIRECTED_REQUEST', 'Misdirected Request');
  static readonly UNPROCESSABLE_CONTENT = HttpStatus.#define(
    422,
    'UNPROCESSABLE_CONTENT',
    'Unprocessable Content',
  );
  static readonly UNPROCESSABLE_ENTITY = HttpStatus.#define(
    422,
    'UNPROCESSABLE_ENTITY',
    'Unprocessable Entity',
  );
  static readonly LOCKED = HttpStatus.#define(423, 'LOCKED', 'Locked');
  static readonly FAILED_DEPENDENCY = HttpStatus.#define(424, 'FAILED_DEPENDENCY', 'Failed Dependency');
  static readonly TOO_EARLY = HttpStatus.#define(425, 'TOO_EARLY', 'Too Early');
  static readonly UPGRADE_REQUIRED = HttpStatus.#define(426, 'UPGRADE_REQUIRED', 'Upgrade Required');
  static readonly PRECONDITION_REQUIRED = HttpStatus.#define(
    428,
    'PRECONDITION_REQUIRED',
    'Precondition Required',
  );
  static readonly TOO_MANY_REQUESTS = HttpStatus.#define(429, 'TOO_MANY_REQUESTS', 'Too Many Requests');
  static readonly REQUEST_HEADER_FIELDS_TOO_LARGE = HttpStatus.#define(
    431,
    'REQUEST_HEADER_FIELDS_TOO_LARGE',
    'Request Header Fields Too Large',
  );
  static readonly UNAVAILABLE_FOR_LEGAL_REASONS = HttpStatus.#define(
    451,
    'UNAVAILABLE_FOR_LEGAL_REASONS',
    'Unavailable For Legal Reasons',
  );
  static readonly INTERNAL_SERVER_ERROR = HttpStatus.#define(
    500,
    'INTERNAL_SERVER_ERROR',
    'Internal Server Error',
  );
  static readonly NOT_IMPLEMENTED = HttpStatus.#define(501, 'NOT_IMPLEMENTED', 'Not Implemented');
  static readonly BAD_GATEWAY = HttpStatus.#define(502, 'BAD_GATEWAY', 'Bad Gateway');
  static readonly SERVICE_UNAVAILABLE = HttpStatus.#define(503, 'SERVICE_UNAVAILABLE', 'Service Unavailable');
  static readonly GATEWAY_TIMEOUT = HttpStatus.#define(504, 'GATEWAY_TIMEOUT', 'Gateway Timeout');
  static readonly HTTP_VERSION_NOT_SUPPORTED = HttpStatus.#define(
    505,
    'HTTP_VERSION_NOT_SUPPORTED',
    'HTTP Version not supported',
  );
  static readonly VARIANT_ALSO_NEGOTIATES = HttpStatus.#define(
    506,
    'VARIANT_ALSO_NEGOTIATES',
    'Variant Also Negotiates',
  );
  static readonly INSUFFICIENT_STORAGE = HttpStatus.#define(
    507,
    'INSUFFICIENT_STORAGE',
    'Insufficient Storage',
  );
  static readonly LOOP_DETECTED = HttpStatus.#define(508, 'LOOP_DETECTED', 'Loop Detected');
  static readonly BANDWIDTH_LIMIT_EXCEEDED = HttpStatus.#define(
    509,
    'BANDWIDTH_LIMIT_EXCEEDED',
    'Bandwidth Limit Exceeded',
  );
  static readonly NOT_EXTENDED = HttpStatus.#define(510, 'NOT_EXTENDED', 'Not Extended');
  static readonly NETWORK_AUTHENTICATION_REQUIRED = HttpStatus.#define(
    511,
    'NETWORK_AUTHENTICATION_REQUIRED',
    'Network Authentication Required',
  );

  readonly #code: number;
  readonly #name: string;
  readonly #reasonPhrase: string;

  private constructor(code: number, name: string, reasonPhrase: string) {
    this.#code = code;
    this.#name = name;
    this.#reasonPhrase = reasonPhrase;
  }

  /** Where a code has two names, the first is the current one and is what a look-up finds. */
  static #define(code: number, name: string, reasonPhrase: string): HttpStatus {
    const status = new HttpStatus(code, name, reasonPhrase);
    if (!HttpStatus.#named.has(code)) HttpStatus.#named.set(code, status);
    return status;
  }

  /** The status for any three-digit code, named or not. */
  static valueOf(status: HttpStatusCode): HttpStatus {
    if (status instanceof HttpStatus) return status;
    if (!Number.isInteger(status) || status < 100 || status > 999) {
      throw new RangeError(`Status code '${status}' should be a three-digit positive integer`);
    }
    return HttpStatus.#named.get(status) ?? new HttpStatus(status, '', '');
  }

  /** The named status for a code, or null when the code has no name. */
  static resolve(code: number): HttpStatus | null {
    return HttpStatus.#named.get(code) ?? null;
  }

  value(): number {
    return this.#code;
  }

  name(): string {
    return this.#name;
  }

  getReasonPhrase(): string {
    return this.#reasonPhrase;
  }

  is1xxInformational(): boolean {
    return Math.floor(this.#code / 100) === 1;
  }

  is2xxSuccessful(): boolean {
    return Math.floor(this.#code / 100) === 2;
  }

  is3xxRedirection(): boolean {
    return Math.floor(this.#code / 100) === 3;
  }

  is4xxClientError(): boolean {
    return Math.floor(this.#code / 100) === 4;
  }

  is5xxServerError(): boolean {
    return Math.floor(this.#code / 100) === 5;
  }

  isError(): boolean {
    return this.is4xxClientError() || this.is5xxServerError();
  }

  valueOf(): number {
    return this.#code;
  }

  toString(): string {
    return `${this.#code} ${this.#name}`.trim();
  }

  toJSON(): string {
    return this.toString();
  }
}
