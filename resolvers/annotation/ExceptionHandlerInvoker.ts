import { describeForLog } from '../../core/bind/rejectedInput.js';
import { BindException } from '../../core/bind/validation/BindException.js';
import { Errors } from '../../core/bind/validation/Errors.js';
import { causeChain } from '../../core/lang/errors.js';
import { memoize } from '../../core/lang/lazily.js';
import { HandlerMethod } from '../../core/method/HandlerMethod.js';
import { ArgumentNotProvidedException } from '../../core/method/invocation/InvocableHandlerMethod.js';
import { ModelAndViewContainer, notesOf, toModelAndView } from '../../core/method/ModelAndViewContainer.js';
import {
  type ResponseSupport,
  ServletInvocableHandlerMethod,
} from '../../core/method/invocation/ServletInvocableHandlerMethod.js';
import { exposeFlashAttributes } from '../../core/method/session/RedirectAttributesMethodArgumentResolver.js';
import { HttpMediaTypeNotAcceptableException } from '../../core/web/exceptions/HttpMediaTypeException.js';
import { thrownValueOf, toError } from '../../core/web/exceptions/ServletException.js';
import { logFailure } from '../../core/web/exchange/logFailure.js';
import { ModelAndView } from '../../core/web/model/ModelAndView.js';
import {
  PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE,
  RESOLVING_METHOD_ATTRIBUTE,
} from '../../core/web/request/requestAttributes.js';
import { outputOf } from '../../core/web/response/ResponseOutput.js';
import type { ServletWebRequest } from '../../core/web/ServletWebRequest.js';
import { discardContent } from '../../core/web/wrapper/writeBody.js';
import type { ExceptionMatch } from './ExceptionHandlerTable.js';
import { takesError } from './ExceptionMapping.js';

const MATCH_ATTRIBUTE = 'ExceptionHandlerExceptionResolver.match';

/** Calls `@ExceptionHandler` methods: supplies their arguments, and deals with what they return or throw. */
export class ExceptionHandlerInvoker {
  /** A method with a source for each of its arguments. It throws if one has none. */
  readonly prepare: (method: HandlerMethod) => ServletInvocableHandlerMethod;
  readonly #support: ResponseSupport;

  constructor(support: Omit<ResponseSupport, 'providedTypes' | 'takesError'>) {
    const complete = (this.#support = { ...support, providedTypes: [HandlerMethod, Errors], takesError });
    this.prepare = memoize((method: HandlerMethod) =>
      new ServletInvocableHandlerMethod(method).prepare(complete),
    );
  }

  /** The method of a match. The request keeps the rest: what it produces, and which error it was chosen for. */
  choose(match: ExceptionMatch, webRequest: ServletWebRequest): ServletInvocableHandlerMethod {
    const { method, producibleTypes } = match.mapping;
    const request = webRequest.getRequest();
    if (producibleTypes.length > 0) request.setAttribute(PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE, producibleTypes);
    request.setAttribute(MATCH_ATTRIBUTE, match);
    return this.prepare(method);
  }

  /** Null means that the method declined or failed. */
  async invoke(
    method: ServletInvocableHandlerMethod,
    ex: Error,
    handler: HandlerMethod | null,
    webRequest: ServletWebRequest,
  ): Promise<ModelAndView | null> {
    const request = webRequest.getRequest();
    const chain = causeChain(ex);
    const match = request.getAttribute<ExceptionMatch>(MATCH_ATTRIBUTE);
    const provided = providedArguments(
      match?.mapping.method === method.handlerMethod ? match : null,
      chain,
      handler,
    );
    const mavContainer = new ModelAndViewContainer();
    try {
      await method.prepare(this.#support).invokeAndHandle(webRequest, mavContainer, provided);
      exposeFlashAttributes(mavContainer, request);
      request.setAttribute(RESOLVING_METHOD_ATTRIBUTE, method);
      const { sendStreamedBody } = notesOf(mavContainer);
      if (sendStreamedBody) await sendStreamedBody();
      return toModelAndView(mavContainer) ?? new ModelAndView();
    } catch (thrown) {
      const failure = toError(thrown);
      // Rethrowing the error, or one of its causes, is how a handler declines.
      if (!chain.includes(failure) && thrown !== thrownValueOf(chain.at(-1)!)) {
        const couldNotRun =
          failure instanceof ArgumentNotProvidedException ||
          failure instanceof HttpMediaTypeNotAcceptableException;
        logFailure(
          request,
          `${method} failed to handle [${describeForLog(ex)}]`,
          failure,
          couldNotRun ? 'warn' : 'error',
        );
      }
      // The next resolver would complete what has been sent, or add to it.
      if (outputOf(webRequest.getResponse()).isHeadSent) throw ex;
      discardContent(webRequest.getResponse());
      return null;
    }
  }
}

/**
 * A parameter gets the first of these that fits its class: so the outermost error, unless `code` or `when` chose.
 * There is no match for a method that a subclass of the resolver has supplied.
 */
export function providedArguments(
  match: ExceptionMatch | null,
  chain: readonly Error[],
  handler: HandlerMethod | null,
): unknown[] {
  const error = match?.error ?? chain[0];
  const provided: unknown[] = match?.mapping.isConditional ? [error, ...chain] : [...chain];
  provided.push(handler, thrownValueOf(chain.at(-1)!));
  if (error instanceof BindException) provided.push(error.getBindingResult());
  return provided;
}
