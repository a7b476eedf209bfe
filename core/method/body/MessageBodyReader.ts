import { checkReadable, sentInDocuments } from '../../bind/json/checkJson.js';
import { DEFAULT_JSON_SETTINGS } from '../../bind/json/JsonSettings.js';
import { documentSettings } from '../../converter/readDocument.js';
import type { TypeDescriptor } from '../../bind/type/TypeDescriptor.js';
import { MalformedInputException } from '../../http/charsets.js';
import type { HttpInputMessage, HttpMessageConverter } from '../../converter/HttpMessageConverter.js';
import { JsonHttpMessageConverter } from '../../converter/JsonHttpMessageConverter.js';
import { XmlHttpMessageConverter } from '../../converter/XmlHttpMessageConverter.js';
import { distinctMediaTypes, MediaType } from '../../http/MediaType.js';
import { atOnce } from '../../lang/synchronous.js';
import { type Class, classOf, isPromiseLike } from '../../lang/types.js';
import { HttpMediaTypeNotSupportedException } from '../../web/exceptions/HttpMediaTypeException.js';
import { HttpMessageNotReadableException } from '../../web/exceptions/HttpMessageConversionException.js';
import type { HttpServletRequest } from '../../web/HttpServletRequest.js';
import { hasContent } from '../../web/request/RequestContent.js';
import { DerivedInputMessage, ServletInputMessage } from '../../converter/serverHttpMessages.js';
import type { ControllerAdviceBean } from '../ControllerAdviceBean.js';
import type { MethodParameter } from '../HandlerMethod.js';
import { bodyAdviceLookup, type RequestBodyAdvice } from './bodyAdvice.js';
import { inRequestView } from './jsonViews.js';
import { noteErasedPlaces } from '../erasedPlaces.js';
import { placeOf } from '../parameterDescriptions.js';
import { FormHttpMessageConverter } from '../../converter/FormHttpMessageConverter.js';
import { boot3Of } from '../../web/exchange/Exchange.js';

const METHODS_WITH_BODY = ['POST', 'PUT', 'PATCH', 'QUERY'];

/** Reads a request's body with the first converter that can, and lets `RequestBodyAdvice` step in. */
export class MessageBodyReader {
  readonly #converters: readonly HttpMessageConverter[];
  readonly #adviceFor: (controller: Class) => readonly RequestBodyAdvice[];

  constructor(converters: readonly HttpMessageConverter[], advice: readonly ControllerAdviceBean[]) {
    this.#converters = converters;
    this.#adviceFor = bodyAdviceLookup<RequestBodyAdvice>(
      advice,
      'beforeBodyRead',
      'afterBodyRead',
      'handleEmptyBody',
    );
  }

  /** Fails the start-up for a class that could be read only field by field, and is not fit for that. */
  checkReadable(parameter: MethodParameter, target: TypeDescriptor, isStated: boolean): void {
    const readers = this.#converters.filter((converter) =>
      atOnce(converter.canRead(classToRead(target), null), converter, 'canRead'),
    );
    if (!readers.every(isDocumentConverter)) return;
    this.checkDocument(parameter, target, isStated);
  }

  checkDocument(parameter: MethodParameter, target: TypeDescriptor, isStated: boolean): void {
    const settings =
      this.#converters.map((each) => documentSettings.get(each)).find(Boolean) ?? DEFAULT_JSON_SETTINGS;
    checkReadable(inRequestView(target, parameter), placeOf(parameter), settings);
    noteErasedPlaces(parameter, target, isStated, sentInDocuments(settings));
  }

  /** Null or undefined when there is no body. The body is not read at all if no converter would take it. */
  async read(
    request: HttpServletRequest,
    parameter: MethodParameter,
    target: TypeDescriptor,
  ): Promise<unknown> {
    const isBlank = !request.getContentType() && !hasContent(request.raw);
    const converter = this.findConverter(target, request.getContentType(), request, isBlank);
    if (!converter && !isBlank) return null;

    const message = new ServletInputMessage(request, await request.readAllBytes());
    return await this.convert(message, converter, parameter, target);
  }

  /** @throws HttpMediaTypeNotSupportedException where a body is expected and no converter reads its type */
  findConverter(
    target: TypeDescriptor,
    declaredType: string | null,
    request: HttpServletRequest,
    isBlank = false,
  ): HttpMessageConverter | undefined {
    const type = classToRead(target);
    let contentType: MediaType;
    try {
      contentType = MediaType.parseMediaType(declaredType || MediaType.APPLICATION_OCTET_STREAM_VALUE);
    } catch (error) {
      throw new HttpMediaTypeNotSupportedException((error as Error).message, this.#supportedMediaTypes(type));
    }
    boot3Of(request)?.checkContentType(contentType);
    const converter = this.#converters.find((candidate) =>
      atOnce(candidate.canRead(type, contentType), candidate, 'canRead'),
    );
    const isRefused =
      converter instanceof FormHttpMessageConverter &&
      type !== URLSearchParams &&
      boot3Of(request)?.refusesFormForMap;
    if (converter && !isRefused) return converter;
    const httpMethod = request.getMethod();
    if (isBlank || !METHODS_WITH_BODY.includes(httpMethod)) return undefined;
    // The answer names the type as it was understood, which includes the charset that a request has by default.
    const understood =
      declaredType && !contentType.getCharset()
        ? MediaType.valueOf(`${contentType};charset=UTF-8`)
        : contentType;
    throw new HttpMediaTypeNotSupportedException(understood, this.#supportedMediaTypes(type), httpMethod);
  }

  async convert(
    sent: ServletInputMessage,
    converter: HttpMessageConverter | undefined,
    parameter: MethodParameter,
    target: TypeDescriptor,
  ): Promise<unknown> {
    const context = [parameter, target, classOf(converter ?? {}) as Class<HttpMessageConverter>] as const;
    const advice = this.#adviceFor(parameter.getContainingClass()).filter((each) =>
      atOnce(each.supports(...context), each, 'supports'),
    );

    let message: HttpInputMessage = sent;
    let body: unknown = null;
    if (!converter || message.getBody().length === 0) {
      for (const each of advice)
        if (each.handleEmptyBody) body = await each.handleEmptyBody(body, message, ...context);
      return body;
    }
    for (const each of advice)
      if (each.beforeBodyRead) message = await each.beforeBodyRead(message, ...context);
    try {
      // Only the package's own converters draw on the request's budget. Another may expect its advice's message.
      const isLoose = message !== sent && isOwnConverter(converter);
      const input = isLoose ? new DerivedInputMessage(sent.getServletRequest(), message) : message;
      body = converter.read(classToRead(target), input, inRequestView(target, parameter));
      if (isPromiseLike(body)) body = await body;
    } catch (cause) {
      throw cause instanceof MalformedInputException
        ? new HttpMessageNotReadableException(cause.message, { cause })
        : cause;
    }
    for (const each of advice)
      if (each.afterBodyRead) body = await each.afterBodyRead(body, message, ...context);
    return body;
  }

  #supportedMediaTypes(type: Class): MediaType[] {
    const readers = this.#converters.filter(
      (converter) =>
        atOnce(converter.canRead(type, null), converter, 'canRead') || converter.canWrite(type, null),
    );
    const mediaTypes = readers.flatMap((converter) => converter.getSupportedMediaTypes(type));
    return MediaType.sortBySpecificity(distinctMediaTypes(mediaTypes));
  }
}

/** Whether a converter reads and writes by declared types. */
export function isDocumentConverter(converter: HttpMessageConverter): boolean {
  return converter instanceof JsonHttpMessageConverter || converter instanceof XmlHttpMessageConverter;
}

function isOwnConverter(converter: HttpMessageConverter): boolean {
  return [JsonHttpMessageConverter, XmlHttpMessageConverter].some((type) => converter.constructor === type);
}

/** An enum has no class at run time. */
function classToRead(target: TypeDescriptor): Class {
  const type = target.getType();
  return typeof type === 'function' ? (type as Class) : Object;
}
