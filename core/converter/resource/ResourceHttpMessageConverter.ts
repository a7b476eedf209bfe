import { HttpHeaders } from '../../http/HttpHeaders.js';
import { HttpStatus } from '../../http/HttpStatus.js';
import { MediaType } from '../../http/MediaType.js';
import { BlobResource } from '../../http/resource/BlobResource.js';
import { InputStreamResource } from '../../http/resource/InputStreamResource.js';
import { ByteArrayResource, Resource } from '../../http/resource/Resource.js';
import { type Class, isSubclass } from '../../lang/types.js';
import { isBlobClass } from '../../lang/webTypes.js';
import { boot3Of } from '../../web/exchange/Exchange.js';
import { PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE } from '../../web/request/requestAttributes.js';
import type { HttpInputMessage, HttpMessageConverter, HttpOutputMessage } from '../HttpMessageConverter.js';
import { ServletOutputMessage } from '../serverHttpMessages.js';
import { resolveRanges } from './byteRanges.js';
import { mediaTypeOf, writeResource } from './writeResource.js';

/** Writes a `Resource` or a `Blob` under any media type, or the parts of it that `Range` asks for. Reads a body as one in memory. */
export class ResourceHttpMessageConverter implements HttpMessageConverter<Resource> {
  canRead(type: Class): boolean {
    return type === (Resource as unknown) || type === ByteArrayResource;
  }

  canWrite(type: Class): boolean {
    return isSubclass(type, Resource as unknown as Class) || isBlobClass(type);
  }

  getSupportedMediaTypes(): readonly MediaType[] {
    return [MediaType.ALL];
  }

  read(_type: Class, inputMessage: HttpInputMessage): Resource {
    return new ByteArrayResource(inputMessage.getBody());
  }

  async write(
    value: Resource | Blob,
    contentType: MediaType,
    outputMessage: HttpOutputMessage,
  ): Promise<void> {
    const resource = value instanceof Resource ? value : new BlobResource(value);
    const headers = outputMessage.getHeaders();
    const isVague = !contentType.isConcrete() || contentType.equals(MediaType.APPLICATION_OCTET_STREAM);
    // A blob knows its type. Only the mapping's `produces` overrules that, and not the client's `Accept`.
    const isOwn = isVague || (value !== resource && !declaresProduces(outputMessage));
    const type =
      headers.getFirst(HttpHeaders.CONTENT_TYPE) ??
      (isOwn ? (value instanceof Resource ? '' : value.type) || mediaTypeOf(resource) : String(contentType));
    if (!(outputMessage instanceof ServletOutputMessage)) {
      headers.set(HttpHeaders.CONTENT_TYPE, type);
      return outputMessage.getBody().write(await resource.getContentAsByteArray());
    }

    const [request, response] = [outputMessage.request, outputMessage.getServletResponse()];
    if (resource instanceof InputStreamResource) return writeResource(request, response, resource, [], type);

    const measured = boot3Of(request)?.measuresResourceFirst ? resource.contentLength() : undefined;
    response.setHeader('Accept-Ranges', 'bytes');
    const length = measured ?? resource.contentLength();
    const ranges =
      response.getStatus() === 200 && length >= 0 ? resolveRanges(request, response, length) : [];
    if (ranges) return writeResource(request, response, resource, ranges, type);

    response.setStatus(HttpStatus.REQUESTED_RANGE_NOT_SATISFIABLE);
    response.setHeader('Content-Range', `bytes */${length}`);
    return writeResource(request, response, resource, [], type);
  }
}

function declaresProduces(message: HttpOutputMessage): boolean {
  return (
    message instanceof ServletOutputMessage &&
    !!message.request.getAttribute(PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE)
  );
}
