import { canonicalCharset, encodeText, UTF_8 } from '../../http/charsets.js';
import type { HttpServletResponse } from '../HttpServletResponse.js';
import { CHARSET_PARAMETER, outputOf } from '../response/ResponseOutput.js';
import type { Chunk } from '../response/ResponseWriter.js';
import { HttpServletResponseWrapper } from './HttpServletResponseWrapper.js';

/** Adds a body that was built whole. It waits for the end of the dispatch, unless a wrapper has a stream for it. */
export function writeBody(response: HttpServletResponse, chunk: Chunk): void {
  const output = outputOf(response);
  if (!isOverridden(response, 'getOutputStream')) return output.append(chunk);

  const charset = CHARSET_PARAMETER.exec(response.getContentType() ?? '')?.[1] ?? output.charset ?? UTF_8;
  const bytes = typeof chunk === 'string' ? encodeText(chunk, canonicalCharset(charset) ?? UTF_8) : chunk;
  const stream = response.getOutputStream();
  output.waitFor(
    new Promise<void>((resolve, reject) => {
      stream.write(bytes, (error) => (error ? reject(error) : resolve()));
      output.onClosed(resolve);
    }),
  );
}

/** The same for a view's text, which in Spring goes to the writer. */
export function writePage(response: HttpServletResponse, page: string): void {
  if (isOverridden(response, 'getWriter')) response.getWriter().write(page);
  else outputOf(response).append(page);
}

/** Drops the body, wherever it is being held, and the headers that describe it. */
export function discardContent(response: HttpServletResponse, keepsCharset = false): void {
  if (response instanceof HttpServletResponseWrapper && !response.isCommitted()) {
    response.resetBuffer();
    response.setContentLength(-1);
  }
  const output = outputOf(response);
  if (keepsCharset && !output.isCommitted) output.reopen(output.status);
  else output.discardContent();
}

/** Whether what is written to this response may be with a wrapper, and not yet with the container. */
export function interceptsBody(response: HttpServletResponse): boolean {
  return isOverridden(response, 'getOutputStream') || isOverridden(response, 'getWriter');
}

function isOverridden(response: HttpServletResponse, method: 'getOutputStream' | 'getWriter'): boolean {
  return (
    response instanceof HttpServletResponseWrapper &&
    (response[method] !== HttpServletResponseWrapper.prototype[method] ||
      isOverridden(response.getResponse(), method))
  );
}
