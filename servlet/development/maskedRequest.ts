import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';

const SECRET_NAME =
  /auth|cookie|credential|csrf|xsrf|jwt|key|otp|pass|pwd|secret|session|signature|token|card|cv[cv]|^(pin|code|sig)$/i;
const MASK = '••••••';

export type Rows = readonly (readonly [name: string, value: string])[];

/** A request's parameters and headers, fit for a screenshot in a bug report: what is named like a secret is masked. */
export function maskedRequest(request: HttpServletRequest): { parameters: Rows; headers: Rows } {
  return {
    parameters: mask(readableParameters(request)),
    headers: mask(request.getHeaderNames().map((name) => [name, request.getHeaders(name)])),
  };
}

function readableParameters(request: HttpServletRequest): Iterable<[string, readonly string[]]> {
  try {
    return request.getParameterMap();
  } catch {
    return [];
  }
}

function mask(entries: Iterable<[string, readonly string[]]>): Rows {
  return Array.from(entries, ([name, values]) => [
    name,
    SECRET_NAME.test(name) ? MASK : maskQuery(values.join(', ')),
  ]);
}

/** A `Referer` or a redirect target carries another request's query. */
function maskQuery(value: string): string {
  return value.replace(/([?&][^=&?]{1,100}=)[^&]*/g, (pair, prefix: string) =>
    SECRET_NAME.test(prefix.slice(1, -1)) ? prefix + MASK : pair,
  );
}
