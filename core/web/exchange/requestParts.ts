import { canonicalCharset, decodeText, MalformedInputException } from '../../http/charsets.js';
import { InvalidParameterException } from '../exceptions/inputExceptions.js';
import { MultipartException } from '../exceptions/multipartExceptions.js';
import { toError } from '../exceptions/ServletException.js';
import { type AnyRequest, exchangeOf } from './Exchange.js';
import { logFailure } from './logFailure.js';
import { RequestParameters } from '../request/RequestParameters.js';
import { MultipartFile } from '../multipart/MultipartFile.js';
import { deleteParts, type MultipartRequest, readParts } from '../multipart/MultipartRequest.js';
import { bytesInMemory, type Part } from '../multipart/Part.js';

/** Makes parts the request's own. Once they are read, those that are no files count as parameters. */
export function attachParts(request: AnyRequest, multipart: MultipartRequest): void {
  const exchange = exchangeOf(request);
  exchange.multipart = multipart;
  exchange.setBodyParameters((parameters) => {
    // Tomcat puts a part ahead of a namesake in the client's query, though not of one that a forward added.
    const query = new RequestParameters(Infinity);
    query.addQuery(/\?(.*)/.exec(request.raw.url ?? '')?.[1] ?? '');
    for (const part of multipart.getParts()) {
      const text = part instanceof MultipartFile ? null : textOf(part, exchange.charset);
      if (text !== null) parameters.add(part.getName(), text, query.values.get(part.getName())?.length);
    }
  });
}

/** @throws MultipartException if the request has no parts, or they cannot be read */
export async function requireParts(request: AnyRequest): Promise<MultipartRequest> {
  const { multipart } = exchangeOf(request);
  if (!multipart) throw notMultipart(request);
  if (!multipart.isResolved()) {
    await readParts(multipart);
    // Parameters that were worked out before now lack the text parts.
    attachParts(request, multipart);
  }
  return multipart;
}

/** Whether lazy resolution has left parts to be read. */
export function hasUnreadParts(request: AnyRequest): boolean {
  const exchange = exchangeOf(request);
  return exchange.multipart?.isResolved() === false && !exchange.isAnsweringError;
}

export function notMultipart(request: AnyRequest): MultipartException {
  return new MultipartException(
    /^multipart\//i.test(request.raw.headers['content-type'] ?? '')
      ? 'No MultipartResolver has read this request. Leave the "multipart" option on; a filter needs a MultipartFilter before it.'
      : 'Current request is not a multipart request',
  );
}

/** The container's last step for an upload, after any forward and error page have had their use of it. */
export async function cleanupMultipart(request: AnyRequest): Promise<void> {
  // A filter with a time-out can end the request while its parts are still being read.
  await exchangeOf(request).multipartResolution?.catch(() => undefined);
  try {
    const { multipart } = exchangeOf(request);
    if (multipart) await deleteParts(multipart);
  } catch (thrown) {
    logFailure(request, 'An upload could not be stored or deleted', toError(thrown));
  }
}

/** Null for binary data, which only `@RequestPart` can take. Text that cannot be decoded is refused. */
function textOf(part: Part, requestCharset: string): string | null {
  const contentType = part.getContentType() || 'text/plain';
  const declared = /;\s*charset\s*=\s*"?([^\s;"]+)/i.exec(contentType)?.[1] ?? requestCharset;
  try {
    const charset = canonicalCharset(declared);
    if (!charset) throw new MalformedInputException(`The charset [${declared}] is not supported`);
    const bytes = bytesInMemory(part);
    return bytes ? decodeText(bytes, charset) : null;
  } catch (cause) {
    if (!(cause instanceof MalformedInputException)) throw cause;
    if (!/^text\//i.test(contentType)) return null;
    throw new InvalidParameterException(`Parameter [${part.getName()}] cannot be decoded. ${cause.message}`);
  }
}
