import { HttpHeaders } from '../http/HttpHeaders.js';
import { splitList } from '../http/mediaTypeSyntax.js';
import type { HttpServletResponse } from './HttpServletResponse.js';

/** Adds request headers to `Vary`, each only if it is not covered yet. */
export function addVary(response: HttpServletResponse, requestHeaders: readonly string[]): void {
  for (const header of requestHeaders) {
    const present = splitList(response.getHeaders(HttpHeaders.VARY).join().toLowerCase());
    if (!present.includes('*') && !present.includes(header.toLowerCase()))
      response.addHeader(HttpHeaders.VARY, header);
  }
}
