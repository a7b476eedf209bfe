import { isBeanClass } from '../../bind/beans/BeanProperty.js';
import { memoize } from '../../lang/lazily.js';
import { ServletException } from '../../web/exceptions/ServletException.js';
import type { ServletWebRequest } from '../../web/ServletWebRequest.js';
import type { HandlerMethod, MethodParameter } from '../HandlerMethod.js';
import { InvocableHandlerMethod, type InvocationSupport } from '../invocation/InvocableHandlerMethod.js';
import type { ModelAndViewContainer } from '../ModelAndViewContainer.js';
import type { SessionAttributesHandler } from '../session/SessionAttributesHandler.js';
import { ModelAttribute, nameForParameter } from '../ModelAttribute.js';
import { ModelAttributeMethodProcessor } from '../model/ModelAttributeMethodProcessor.js';
import { ResultNaming } from '../model/ResultNaming.js';

interface ModelMethod {
  readonly method: InvocableHandlerMethod;
  readonly name: string | undefined;
  readonly naming: ResultNaming;
  readonly binding: boolean;
  /** The attributes that it takes as `@ModelAttribute` parameters. */
  readonly needs: readonly string[];
}

/**
 * Fills the model before a handler runs, by calling `@ModelAttribute` methods: those of advice first, then the
 * controller's, except that a method waits for the attributes that it takes. A name that is taken stays as it is.
 * The controller's `@SessionAttributes` come before them all, and go back to the session after the handler.
 */
export class ModelFactory {
  readonly #methods: readonly ModelMethod[];
  readonly #argumentResolvers: InvocationSupport['argumentResolvers'];
  readonly #sessionAttributes: SessionAttributesHandler | null;

  constructor(
    methods: readonly HandlerMethod[],
    support: InvocationSupport,
    sessionAttributes: SessionAttributesHandler,
  ) {
    this.#sessionAttributes = sessionAttributes.hasSessionAttributes() ? sessionAttributes : null;
    this.#argumentResolvers = support.argumentResolvers;
    this.#methods = methods.map((method) => ({
      ...method.getMethodAnnotation(ModelAttribute)!,
      method: new InvocableHandlerMethod(method).prepare(support),
      naming: new ResultNaming(method),
      needs: method
        .getMethodParameters()
        .filter((parameter) => parameter.hasParameterAnnotation(ModelAttribute))
        .map((parameter) => nameForParameter(parameter)),
    }));
  }

  get isEmpty(): boolean {
    return this.#methods.length === 0 && !this.hasSessionAttributes;
  }

  get hasSessionAttributes(): boolean {
    return this.#sessionAttributes !== null;
  }

  async initModel(
    webRequest: ServletWebRequest,
    container: ModelAndViewContainer,
    handlerMethod: HandlerMethod,
  ): Promise<void> {
    const expected = this.#findSessionAttributeArguments(handlerMethod);
    const kept = this.#sessionAttributes?.retrieveAttributes(webRequest.getRequest(), expected);
    container.getModel().mergeAttributes(kept);

    await this.#invokeModelAttributeMethods(webRequest, container, this.#findTakers(handlerMethod));

    // Making a blank one would pass off a form whose earlier pages are lost as a whole one.
    const missing = expected.find((name) => !container.containsAttribute(name));
    if (missing !== undefined) throw new ServletException(`Expected session attribute '${missing}'`);
  }

  /** Stores the session attributes, or removes them if the handler has declared them complete. */
  updateModel(
    webRequest: ServletWebRequest,
    container: ModelAndViewContainer,
    handlerMethod: HandlerMethod,
  ): void {
    const request = webRequest.getRequest();
    if (container.getSessionStatus().isComplete())
      this.#sessionAttributes?.cleanupAttributes(request, this.#findSessionAttributeArguments(handlerMethod));
    else this.#sessionAttributes?.storeAttributes(request, container.getDefaultModel());
  }

  readonly #findSessionAttributeArguments = memoize((handlerMethod: HandlerMethod) =>
    handlerMethod.getMethodParameters().flatMap((parameter) => {
      const attributes = parameter.getParameterAnnotation(ModelAttribute);
      if (!attributes) return [];
      const name = nameForParameter(parameter);
      const type = attributes.type ?? parameter.getParameterType();
      return this.#sessionAttributes?.isHandlerSessionAttribute(name, type) ? [name] : [];
    }),
  );

  /** The parameters that go by their class's name, and get a new object if the model has none of that name. */
  readonly #findTakers = memoize((handlerMethod: HandlerMethod) =>
    [handlerMethod, ...this.#methods.map(({ method }) => method.handlerMethod)]
      .flatMap((method) => method.getMethodParameters())
      .filter((parameter) => this.#isTaker(parameter)),
  );

  #isTaker(parameter: MethodParameter): boolean {
    const type = parameter.getParameterType();
    if (!type || !isBeanClass(type) || parameter.getParameterAnnotation(ModelAttribute)?.name) return false;
    return (
      this.#argumentResolvers.find((each) => each.supportsParameter(parameter)) instanceof
      ModelAttributeMethodProcessor
    );
  }

  async #invokeModelAttributeMethods(
    webRequest: ServletWebRequest,
    container: ModelAndViewContainer,
    takers: readonly MethodParameter[],
  ): Promise<void> {
    const waiting = [...this.#methods];
    while (waiting.length > 0) {
      const ready = waiting.findIndex(({ needs }) =>
        needs.every((name) => container.containsAttribute(name)),
      );
      await this.#invoke(waiting.splice(Math.max(ready, 0), 1)[0]!, webRequest, container, takers);
    }
  }

  async #invoke(
    { method, name: statedName, naming, binding }: ModelMethod,
    webRequest: ServletWebRequest,
    container: ModelAndViewContainer,
    takers: readonly MethodParameter[],
  ): Promise<void> {
    const isTaken = statedName !== undefined && container.containsAttribute(statedName);
    const value = isTaken ? undefined : await method.invokeForRequest(webRequest, container);
    const { logger } = webRequest.getRequest().getServletContext();
    for (const name of statedName === undefined ? naming.namesFor(value, takers, logger) : [statedName]) {
      if (!binding) container.setBindingDisabled(name);
      if (!container.containsAttribute(name)) container.addAttribute(name, value ?? null);
    }
  }
}
