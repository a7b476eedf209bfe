import { isVoid, unionOf } from '../../core/bind/type/composeTypes.js';
import { isUntyped, optionsOf } from '../../core/bind/type/TypeDescriptor.js';
import type { ApplicationContext } from '../../core/context/ApplicationContext.js';
import { MediaType } from '../../core/http/MediaType.js';
import { HttpEntity } from '../../core/http/HttpEntity.js';
import { ProblemDetail } from '../../core/http/ProblemDetail.js';
import type { AnswerKind } from '../../core/lang/declaredBehaviour.js';
import { type Class, classOf, hasMethods, isSubclass } from '../../core/lang/types.js';
import type { BodyNegotiator } from '../../core/method/body/BodyNegotiator.js';
import { declaredBodyOf } from '../../core/method/body/declaredBody.js';
import type { HandlerMethod } from '../../core/method/HandlerMethod.js';
import { declaredResultOf } from '../../core/method/parameterDescriptions.js';
import { writesBody } from '../../core/method/ResponseBody.js';
import { ResponseStatus } from '../../core/method/ResponseStatus.js';
import { erasureOf } from '../../core/method/Signature.js';
import { HttpServletResponse } from '../../core/web/HttpServletResponse.js';
import { ModelAndView } from '../../core/web/model/ModelAndView.js';
import { BasicErrorController } from '../error/BasicErrorController.js';
import { DefaultErrorAttributes } from '../error/DefaultErrorAttributes.js';
import { ProblemDetailErrorController } from '../error/ProblemDetailErrorController.js';
import { type Answer, type Body, UNKNOWN_ANSWER } from './Failure.js';

/** What the client accepts, and what the method that answers is declared to produce. */
export interface Negotiation {
  readonly accepted: readonly MediaType[];
  readonly produces?: readonly MediaType[];
}

/** Works out the status, media type and body that a client gets for each way in which a method can end. */
export class AnswerForms {
  readonly #negotiator: BodyNegotiator;
  readonly #errorBody: 'errorAttributes' | 'problem' | 'unknown';

  constructor(context: ApplicationContext, negotiator: BodyNegotiator) {
    this.#negotiator = negotiator;
    const beans = context.getBeans();
    const hasOnly = (type: Class, method: string): boolean =>
      beans.every(
        (bean) =>
          classOf(bean) === type ||
          !hasMethods<Record<string, unknown>>(bean, method) ||
          classOf(bean) === BasicErrorController,
      );
    const has = (type: Class): boolean => beans.some((bean) => classOf(bean) === type);
    if (!hasOnly(Object, 'registerErrorPages')) this.#errorBody = 'unknown';
    else if (has(ProblemDetailErrorController)) this.#errorBody = 'problem';
    else
      this.#errorBody =
        has(BasicErrorController) && hasOnly(DefaultErrorAttributes, 'getErrorAttributes')
          ? 'errorAttributes'
          : 'unknown';
  }

  /** After `sendError`, or an error that nobody resolves. */
  errorPage(status: number | null, { accepted }: Negotiation): Answer {
    if (this.#errorBody === 'unknown') return { ...UNKNOWN_ANSWER, status };
    if (accepted[0]?.equalsTypeAndSubtype(MediaType.TEXT_HTML)) return view(status);
    const type = this.#errorBody === 'problem' ? ProblemDetail : Object;
    return this.#written(status, { kind: this.#errorBody }, type, { accepted }) ?? empty(status);
  }

  /** `status` is what the method sets itself, if anything. Null if its body cannot be written for this client. */
  of(
    kind: AnswerKind,
    status: number | null | undefined,
    method: HandlerMethod | undefined,
    negotiation?: Negotiation,
  ): Answer | null {
    const annotated =
      method?.getMethodAnnotation(ResponseStatus) ?? method?.getBeanAnnotation(ResponseStatus);
    const page = (code: number | null): Answer =>
      this.errorPage(code, negotiation ?? { accepted: [MediaType.APPLICATION_JSON] });
    if (kind === 'errorPage') return page(status ?? null);
    if (annotated?.reason) return page(annotated.code.value());
    const isPlain = kind === 'value' || kind === 'nothing' || kind === 'redirect';
    const code = isPlain
      ? (annotated?.code.value() ?? status)
      : status === undefined
        ? annotated?.code.value()
        : status;
    const settled = code === undefined ? 200 : code;
    const isBody = method !== undefined && writesBody(method);

    if (kind === 'problem')
      return this.#written(settled, { kind }, ProblemDetail, negotiation ?? { accepted: [MediaType.ALL] });
    if (kind === 'empty') return empty(settled);
    if (kind === 'redirect' && !isBody) return empty(annotated?.code.value() ?? 302);
    const takesResponse = method
      ?.getMethodParameters()
      .some((each) => isSubclass(each.getParameterType(), HttpServletResponse));
    const result = method && declaredResultOf(method);
    const isNothing = kind === 'nothing' || (result !== undefined && isVoid(result));
    if (kind === 'written' || (isNothing && takesResponse)) return { ...UNKNOWN_ANSWER, status: settled };
    if (kind === 'view' || (kind !== 'entity' && !isBody && !(kind === 'nothing' && annotated)))
      return view(settled);
    return kind === 'nothing' ? empty(settled) : this.#declared(settled, method, negotiation);
  }

  /** For a method that the compile step has not seen. Only its annotation and the class of its result tell. */
  unseen(method: HandlerMethod, negotiation?: Negotiation): Answer {
    const annotated = method.getMethodAnnotation(ResponseStatus) ?? method.getBeanAnnotation(ResponseStatus);
    const type = method.getReturnValueType(undefined).getParameterType();
    if (isSubclass(type, ProblemDetail))
      return this.of('problem', null, method, negotiation) ?? UNKNOWN_ANSWER;
    if (annotated?.reason) return this.of('value', undefined, method, negotiation) ?? UNKNOWN_ANSWER;
    const setsItsOwn = [HttpEntity, ModelAndView].some((each) => isSubclass(type, each));
    if (annotated && !setsItsOwn) return { ...UNKNOWN_ANSWER, status: annotated.code.value() };
    const takesResponse = method
      .getMethodParameters()
      .some((each) => isSubclass(each.getParameterType(), HttpServletResponse));
    const isOpen =
      setsItsOwn ||
      takesResponse ||
      !writesBody(method) ||
      [undefined, Object, Promise].includes(type as never);
    return { ...UNKNOWN_ANSWER, status: isOpen ? null : 200 };
  }

  #declared(
    status: number | null,
    method: HandlerMethod | undefined,
    negotiation: Negotiation | undefined,
  ): Answer | null {
    const whole = method && declaredBodyOf(method);
    if (whole && isVoid(whole)) return empty(status);
    // A problem among the results is an answer of its own.
    const options = whole
      ? optionsOf(whole).filter((each) => !isSubclass(each.getType(), ProblemDetail))
      : [];
    if (!whole || options.length === 0 || isUntyped(whole)) return { ...UNKNOWN_ANSWER, status };
    const type = options.length === optionsOf(whole).length ? whole : unionOf(options);
    const body = { kind: 'declared', type, method } as const;
    return negotiation
      ? this.#written(status, body, (erasureOf(type) ?? Object) as Class, negotiation)
      : { status, mediaTypes: [], body };
  }

  #written(
    status: number | null,
    body: Body,
    type: Class,
    { accepted, produces = [] }: Negotiation,
  ): Answer | null {
    const mediaType = this.#negotiator.foresee(accepted, produces, type);
    return mediaType && { status, mediaTypes: [`${mediaType.getType()}/${mediaType.getSubtype()}`], body };
  }
}

export function view(status: number | null): Answer {
  return { status, mediaTypes: [MediaType.TEXT_HTML_VALUE], body: { kind: 'view' } };
}

function empty(status: number | null): Answer {
  return { status, mediaTypes: [], body: { kind: 'none' } };
}
