import { HttpHeaders } from '../../http/HttpHeaders.js';
import { HttpStatus } from '../../http/HttpStatus.js';
import { MediaType } from '../../http/MediaType.js';
import { InputStreamResource } from '../../http/resource/InputStreamResource.js';
import { ByteArrayResource, Resource } from '../../http/resource/Resource.js';
import { type Class, isSubclass } from '../../lang/types.js';
import type { HttpInputMessage, HttpMessageConverter, HttpOutputMessage } from '../HttpMessageConverter.js';
import { ServletOutputMessage } from '../serverHttpMessages.js';
import { resolveRanges } from './byteRanges.js';
import { mediaTypeOf, writeResource } from './writeResource.js';

/** Writes a `Resource` under any media type, or the parts of it that `Range` asks for. Reads a body as one in memory. */
export class ResourceHttpMessageConverter implements HttpMessageConverter<Resource> {
  canRead(type: Class): boolean {
    return type === (Resource as unknown) || type === ByteArrayResource;
  }

  canWrite(type: Class): boolean {
    return isSubclass(type, Resource as unknown as Class);
  }

  getSupportedMediaTypes(): readonly MediaType[] {
    return [MediaType.ALL];
  }

  read(_type: Class, inputMessage: HttpInputMessage): Resource {
    return new ByteArrayResource(inputMessage.getBody());
  }

  async write(resource: Resource, contentType: MediaType, outputMessage: HttpOutputMessage): Promise<void> {
    const headers = outputMessage.getHeaders();
    const isVague = !contentType.isConcrete() || contentType.equals(MediaType.APPLICATION_OCTET_STREAM);
    const type =
      headers.getFirst(HttpHeaders.CONTENT_TYPE) ?? (isVague ? mediaTypeOf(resource) : String(contentType));
    if (!(outputMessage instanceof ServletOutputMessage)) {
      headers.set(HttpHeaders.CONTENT_TYPE, type);
      return outputMessage.getBody().write(await resource.getContentAsByteArray());
    }

    const [request, response] = [outputMessage.request, outputMessage.getServletResponse()];
    if (resource instanceof InputStreamResource) return writeResource(request, response, resource, [], type);

    response.setHeader('Accept-Ranges', 'bytes');
    const length = resource.contentLength();
    const ranges =
      response.getStatus() === 200 && length >= 0 ? resolveRanges(request, response, length) : [];
    if (ranges) return writeResource(request, response, resource, ranges, type);

    response.setStatus(HttpStatus.REQUESTED_RANGE_NOT_SATISFIABLE);
    response.setHeader('Content-Range', `bytes */${length}`);
    return writeResource(request, response, resource, [], type);
  }
}
