import type { HttpMessageConverter } from '../../converter/HttpMessageConverter.js';
import { documentSettings } from '../../converter/readDocument.js';
import { HttpEntity } from '../../http/HttpEntity.js';
import { atOnce } from '../../lang/synchronous.js';
import { type Awaitable, type Class, classOf, isSubclass } from '../../lang/types.js';
import { HttpMessageNotWritableException } from '../../web/exceptions/HttpMessageConversionException.js';
import {
  ServerHttpRequest,
  ServerHttpResponse,
  ServletOutputMessage,
} from '../../converter/serverHttpMessages.js';
import { boot3Of } from '../../web/exchange/Exchange.js';
import type { ServletWebRequest } from '../../web/ServletWebRequest.js';
import type { ControllerAdviceBean } from '../ControllerAdviceBean.js';
import type { HandlerMethod, MethodParameter } from '../HandlerMethod.js';
import { bodyAdviceLookup, type ResponseBodyAdvice } from './bodyAdvice.js';
import type { BodyNegotiator, Representation } from './BodyNegotiator.js';
import { closeWithResponse } from './closeWithResponse.js';
import { preventReflectedDownload } from './reflectedDownload.js';
import { asDeclaredBody, isEnumConstant } from './declaredBody.js';
import { inResponseView } from './jsonViews.js';
import { isDocumentConverter } from './MessageBodyReader.js';

/** Writes a value as the response's body, in the negotiated type and after `ResponseBodyAdvice` has seen it. */
export class MessageBodyWriter {
  readonly #negotiator: BodyNegotiator;
  readonly #adviceFor: (controller: Class) => readonly ResponseBodyAdvice[];

  constructor(negotiator: BodyNegotiator, advice: readonly ControllerAdviceBean[]) {
    this.#negotiator = negotiator;
    this.#adviceFor = bodyAdviceLookup<ResponseBodyAdvice>(advice, 'beforeBodyWrite');
  }

  write(given: unknown, returnType: MethodParameter, webRequest: ServletWebRequest): Awaitable<void> {
    closeWithResponse(given, webRequest.getResponse());
    const method = returnType.getHandlerMethod();
    const isConstant = typeof given === 'string' && isEnumConstant(given, method);
    const type = given == null ? declaredBodyType(returnType) : isConstant ? Object : classOf(given);
    const selected = this.#negotiator.select(
      type,
      given != null,
      webRequest.getRequest(),
      webRequest.getResponse(),
    );
    if (!selected) return;
    // Before the advice, which may wrap the body in something of which no type is known.
    const json = documentSettings.get(selected.converter);
    const body = json ? asDeclaredBody(given, method, json.naming !== undefined) : given;

    const advice = this.#adviceFor(returnType.getContainingClass());
    if (advice.length === 0) return this.#writeWith(selected, body, method, webRequest);
    return applyAdvice(advice, body ?? null, returnType, selected, webRequest).then((advised) =>
      this.#writeWith(selected, advised, method, webRequest),
    );
  }

  #writeWith(
    { mediaType, converter }: Representation,
    body: unknown,
    method: HandlerMethod,
    webRequest: ServletWebRequest,
  ): Awaitable<void> {
    if (body == null) return;
    preventReflectedDownload(
      webRequest.getRequest(),
      webRequest.getResponse(),
      this.#negotiator.manager.getMediaTypeMappings(),
    );
    return converter.write(
      isDocumentConverter(converter) ? inResponseView(body, method) : body,
      mediaType,
      new ServletOutputMessage(webRequest.getRequest(), webRequest.getResponse()),
    );
  }
}

/** What a promise or an entity would have held is erased. */
function declaredBodyType(returnType: MethodParameter): Class {
  const type = returnType.getParameterType();
  return !type || type === Promise || isSubclass(type, HttpEntity) ? Object : type;
}

async function applyAdvice(
  advice: readonly ResponseBodyAdvice[],
  body: unknown,
  returnType: MethodParameter,
  { mediaType, converter }: Representation,
  webRequest: ServletWebRequest,
): Promise<unknown> {
  const converterType = classOf(converter) as Class<HttpMessageConverter>;
  const request = new ServerHttpRequest(webRequest.getRequest());
  const response = new ServerHttpResponse(webRequest.getResponse());
  const staged = boot3Of(webRequest.getRequest())?.stageHeaders(response.getHeaders());
  if (staged) response.getHeaders = () => staged.headers;
  for (const each of advice) {
    if (!atOnce(each.supports(returnType, converterType), each, 'supports')) continue;
    body = await each.beforeBodyWrite(body, returnType, mediaType, converterType, request, response);
  }
  if (body == null || converter.canWrite(classOf(body), mediaType)) {
    if (body != null || isSubclass(returnType.getParameterType(), HttpEntity)) staged?.commit();
    return body;
  }
  throw new HttpMessageNotWritableException(
    `${returnType.getHandlerMethod()}: ResponseBodyAdvice made the body a ${classOf(body).name}, which the ` +
      `${converterType.name} chosen for it cannot write. Test the converter's type in supports().`,
  );
}
