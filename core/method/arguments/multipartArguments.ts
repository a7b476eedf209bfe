import type { TypeDescriptor } from '../../bind/type/TypeDescriptor.js';
import type { Awaitable } from '../../lang/types.js';
import { MissingServletRequestPartException } from '../../web/exceptions/multipartExceptions.js';
import { exchangeOf } from '../../web/exchange/Exchange.js';
import type { HttpServletRequest } from '../../web/HttpServletRequest.js';
import { MultipartFile } from '../../web/multipart/MultipartFile.js';
import { Part } from '../../web/multipart/Part.js';
import { hasUnreadParts, notMultipart, requireParts } from '../../web/exchange/requestParts.js';

export function isPartClass(type: unknown): boolean {
  return type === MultipartFile || type === Part;
}

/** Whether an argument takes parts as they are: a `MultipartFile`, a `Part`, or a list of either. */
export function isMultipartArgument(type: TypeDescriptor): boolean {
  return isPartClass((type.getElementTypeDescriptor() ?? type).getType());
}

/** The parts for such an argument, or undefined if there is none of that name. */
export function findParts(request: HttpServletRequest, name: string, type: TypeDescriptor): unknown {
  const element = type.getElementTypeDescriptor();
  const takesText = (element ?? type).getType() === Part;
  const parts = takesText
    ? exchangeOf(request).multipart?.getParts(name)
    : exchangeOf(request).multipart?.getFiles(name);
  if (!parts?.length) return undefined;
  if (!element) return parts[0];
  return type.getType() === Set ? new Set(parts) : parts;
}

export function missingPart(request: HttpServletRequest, name: string): Error {
  return exchangeOf(request).multipart ? new MissingServletRequestPartException(name) : notMultipart(request);
}

/** Goes on at once, unless lazy resolution has left the request's parts to be read first. */
export function afterReadingParts<T>(request: HttpServletRequest, next: () => Awaitable<T>): Awaitable<T> {
  return hasUnreadParts(request) ? requireParts(request).then(next) : next();
}
