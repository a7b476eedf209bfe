import { unescape } from 'node:querystring';
import { HttpHeaders } from '../../http/HttpHeaders.js';
import { MediaType } from '../../http/MediaType.js';
import libraries from '../../lang/libraries.cjs';
import { type HttpServletRequest, RequestDispatcher } from '../../web/HttpServletRequest.js';
import type { HttpServletResponse } from '../../web/HttpServletResponse.js';
import {
  BEST_MATCHING_PATTERN_ATTRIBUTE,
  PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE,
} from '../../web/request/requestAttributes.js';

const HARMLESS_EXTENSIONS = ['txt', 'text', 'yml', 'properties', 'csv', 'json', 'xml', 'atom', 'rss'];

/**
 * A link such as `/search/setup.bat?q=…` could make a browser save a body that echoes its input as a program
 * (a "reflected file download"). When the URL ends in an extension not known to be harmless, the body gets a
 * harmless file name.
 */
export function preventReflectedDownload(
  request: HttpServletRequest,
  response: HttpServletResponse,
  registered: ReadonlyMap<string, MediaType>,
): void {
  const uri = request.getAttribute<string>(RequestDispatcher.FORWARD_REQUEST_URI) ?? request.getRequestURI();
  if (!uri.includes('.') && !uri.includes('%')) return;
  const status = response.getStatus();
  if ((status >= 300 && status < 400) || response.containsHeader(HttpHeaders.CONTENT_DISPOSITION)) return;

  const [, fileName, matrixContent] = /^([^;]*)(.*)$/s.exec(uri.slice(uri.lastIndexOf('/') + 1))!;
  if (![fileName!, matrixContent!].every((part) => isHarmless(unescape(part), request, registered))) {
    response.setHeader(HttpHeaders.CONTENT_DISPOSITION, 'inline;filename=f.txt');
  }
}

function isHarmless(
  fileName: string,
  request: HttpServletRequest,
  registered: ReadonlyMap<string, MediaType>,
): boolean {
  const dot = fileName.lastIndexOf('.');
  const extension = dot < 0 ? '' : fileName.slice(dot + 1).toLowerCase();
  if (extension.trim() === '' || HARMLESS_EXTENSIONS.includes(extension) || registered.has(extension))
    return true;

  // An extension that the handler itself spells out was not chosen by the client.
  if (request.getAttribute<string>(BEST_MATCHING_PATTERN_ATTRIBUTE)?.endsWith(`.${extension}`)) return true;
  const producible = request.getAttribute<readonly MediaType[]>(PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE);
  if (extension === 'html' && producible?.some((type) => type.equals(MediaType.TEXT_HTML))) return true;

  return /^(audio|image|video)\/|\+xml$/.test(libraries.mimeTypes().lookup(extension) || '');
}
