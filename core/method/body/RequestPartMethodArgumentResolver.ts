import type { TypeDescriptor, TypeRef } from '../../bind/type/TypeDescriptor.js';
import type { HttpMessageConverter } from '../../converter/HttpMessageConverter.js';
import { createAnnotation } from '../../lang/annotations.js';
import { rejectUnknownKeys } from '../../lang/ConfigurationError.js';
import { memoize } from '../../lang/lazily.js';
import { DerivedInputMessage } from '../../converter/serverHttpMessages.js';
import { heapCostOf } from '../../web/budget/heapCostOf.js';
import { MaxUploadSizeExceededException } from '../../web/exceptions/multipartExceptions.js';
import { exchangeOf } from '../../web/exchange/Exchange.js';
import type { HttpServletRequest } from '../../web/HttpServletRequest.js';
import { hasUnreadParts, requireParts } from '../../web/exchange/requestParts.js';
import type { ServletWebRequest } from '../../web/ServletWebRequest.js';
import { findParts, isMultipartArgument, missingPart } from '../arguments/multipartArguments.js';
import type { ControllerAdviceBean } from '../ControllerAdviceBean.js';
import type { HandlerMethodArgumentResolver } from '../HandlerMethodArgumentResolver.js';
import type { MethodParameter } from '../HandlerMethod.js';
import type { ModelAndViewContainer } from '../ModelAndViewContainer.js';
import { describeParameterType, isRequired, requireParameterName } from '../parameterDescriptions.js';
import { validateIfApplicable, validateIncomplete } from '../validation/validateArgument.js';
import type { WebDataBinderFactory } from '../WebDataBinderFactory.js';
import { MessageBodyReader } from './MessageBodyReader.js';

export interface RequestPartAttributes {
  /** By default, the parameter's own name. */
  readonly name?: string;
  /** Another name for `name`. */
  readonly value?: string;
  /** True unless the parameter has a default. An absent optional part is `undefined`. */
  readonly required?: boolean;
  /** The type to read, where the declared one does not say enough: `[MultipartFile]`, `[Item]`, `Object` for plain data. */
  readonly type?: TypeRef;
}

/** Binds one part of a multipart request: as a `MultipartFile`, or read by its own `Content-Type` like a body. */
export const RequestPart = createAnnotation(
  'RequestPart',
  (first?: string | RequestPartAttributes, second?: RequestPartAttributes): RequestPartAttributes => {
    const attributes = typeof first === 'object' ? first : { name: first, ...second };
    rejectUnknownKeys('@RequestPart', attributes, ['name', 'value', 'required', 'type']);
    return attributes;
  },
);

interface PartInfo {
  readonly name: string;
  readonly required: boolean;
  readonly type: TypeDescriptor;
}

/** Resolves `@RequestPart`. Where `@RequestParam` converts text, this asks the message converters and their advice. */
export class RequestPartMethodArgumentResolver implements HandlerMethodArgumentResolver {
  readonly validatesArgument = true;
  readonly #reader: MessageBodyReader;
  readonly #infoOf = memoize(describePart);

  constructor(
    converters: readonly HttpMessageConverter[] = [],
    advice: readonly ControllerAdviceBean[] = [],
  ) {
    this.#reader = new MessageBodyReader(converters, advice);
  }

  supportsParameter(parameter: MethodParameter): boolean {
    return parameter.hasParameterAnnotation(RequestPart);
  }

  checkParameter(parameter: MethodParameter): void {
    const { type } = this.#infoOf(parameter);
    if (isMultipartArgument(type)) return;
    this.#reader.checkDocument(parameter, type, true);
  }

  async resolveArgument(
    parameter: MethodParameter,
    mavContainer: ModelAndViewContainer,
    webRequest: ServletWebRequest,
    binderFactory: WebDataBinderFactory,
  ): Promise<unknown> {
    const request = webRequest.getRequest();
    const info = this.#infoOf(parameter);
    const { name, required, type } = info;
    if (hasUnreadParts(request)) await requireParts(request);

    let value: unknown;
    try {
      value = isMultipartArgument(type)
        ? findParts(request, name, type)
        : ((await this.#convert(request, parameter)) ?? undefined);
    } catch (failure) {
      return await validateIncomplete(failure, info, parameter, mavContainer, webRequest, binderFactory);
    }
    if (value === undefined && required) throw missingPart(request, name);
    return await validateIfApplicable(value, info, parameter, mavContainer, webRequest, binderFactory);
  }

  async #convert(request: HttpServletRequest, parameter: MethodParameter): Promise<unknown> {
    const { name, type } = this.#infoOf(parameter);
    const part = exchangeOf(request).multipart?.getPart(name);
    if (!part) return undefined;

    const isBlank = !part.getContentType() && part.getSize() === 0;
    const converter = this.#reader.findConverter(type, part.getContentType(), request, isBlank);
    // A converter holds the whole part in memory, as it does a body, so the same limit applies.
    const { bodySize } = request.getServletContext().limits;
    if (part.getSize() > bodySize) throw new MaxUploadSizeExceededException(bodySize, { limit: 'bodySize' });

    const { account } = exchangeOf(request);
    await account.receive(part.getSize());
    const bytes = await part.getBytes();
    await account.parse(heapCostOf(bytes));
    const message = new DerivedInputMessage(request, {
      getHeaders: () => part.getHeaders(),
      getBody: () => bytes,
    });
    return this.#reader.convert(message, converter, parameter, type);
  }
}

export function describePart(parameter: MethodParameter): PartInfo {
  const attributes = parameter.getParameterAnnotation(RequestPart)!;
  const name = attributes.name || attributes.value || requireParameterName(parameter, RequestPart);
  // Unlike a body, an erased type is not taken for plain data: `MultipartFile | undefined` is erased too.
  const type = describeParameterType(parameter, attributes.type);
  return { name, required: isRequired(parameter, attributes.required), type };
}
