import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';

const ORIGIN = /^([a-z][a-z\d+.-]*):\/\/(\[[^\]]*]|[^:/]*)(?::(\d+))?(?:\/|$)/i;

/** Tells cross-origin requests from others. An interceptor that checks credentials should let a preflight pass. */
export const CorsUtils = Object.freeze({
  /** Whether the request has an `Origin` that differs from its own scheme, host or port. */
  isCorsRequest(request: HttpServletRequest): boolean {
    const origin = request.getHeader('Origin');
    if (origin === null) return false;
    const [, scheme, host, port = request.isSecure() ? 443 : 80] = ORIGIN.exec(origin) ?? [];
    return (
      scheme?.toLowerCase() !== request.getScheme() ||
      host !== request.getServerName() ||
      Number(port) !== request.getServerPort()
    );
  },

  /** Whether a browser is asking permission for a request that it has not sent yet. */
  isPreFlightRequest(request: HttpServletRequest): boolean {
    return (
      request.getMethod() === 'OPTIONS' &&
      request.getHeader('Origin') !== null &&
      requestedMethodOf(request) !== null
    );
  },
});

/** The method of the request that a preflight asks about. */
export function requestedMethodOf(preflight: HttpServletRequest): string | null {
  return preflight.getHeader('Access-Control-Request-Method');
}

/** `null`, which a sandboxed page sends, is well-formed. */
export function isMalformedOrigin(origin: string): boolean {
  return /[^\w!$%&'()*+,./:;=?@~#[\]-]/.test(origin) || (origin.includes('://') && !ORIGIN.test(origin));
}
