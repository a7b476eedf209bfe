import { memoize } from '../../lang/lazily.js';
import { ServletException } from '../../web/exceptions/ServletException.js';
import { conventionalName } from '../../web/Model.js';
import type { ServletWebRequest } from '../../web/ServletWebRequest.js';
import type { HandlerMethod } from '../HandlerMethod.js';
import { InvocableHandlerMethod, type InvocationSupport } from '../InvocableHandlerMethod.js';
import type { ModelAndViewContainer } from '../ModelAndViewContainer.js';
import type { SessionAttributesHandler } from '../session/SessionAttributesHandler.js';
import { ModelAttribute, nameForParameter } from './ModelAttribute.js';

interface ModelMethod {
  readonly method: InvocableHandlerMethod;
  readonly name: string | undefined;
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
  readonly #sessionAttributes: SessionAttributesHandler | null;

  constructor(
    methods: readonly HandlerMethod[],
    support: InvocationSupport,
    sessionAttributes: SessionAttributesHandler,
  ) {
    this.#sessionAttributes = sessionAttributes.hasSessionAttributes() ? sessionAttributes : null;
    this.#methods = methods.map((method) => ({
      ...method.getMethodAnnotation(ModelAttribute)!,
      method: new InvocableHandlerMethod(method, support),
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

    await this.#invokeModelAttributeMethods(webRequest, container);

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

  async #invokeModelAttributeMethods(
    webRequest: ServletWebRequest,
    container: ModelAndViewContainer,
  ): Promise<void> {
    const waiting = [...this.#methods];
    while (waiting.length > 0) {
      const ready = waiting.findIndex(({ needs }) =>
        needs.every((name) => container.containsAttribute(name)),
      );
      await this.#invoke(waiting.splice(Math.max(ready, 0), 1)[0]!, webRequest, container);
    }
  }

  async #invoke(
    { method, name: declaredName, binding }: ModelMethod,
    webRequest: ServletWebRequest,
    container: ModelAndViewContainer,
  ): Promise<void> {
    const isTaken = declaredName !== undefined && container.containsAttribute(declaredName);
    const value = isTaken ? undefined : await method.invokeForRequest(webRequest, container);
    const name = declaredName ?? conventionalName(value);
    if (name === null) return;
    if (!binding) container.setBindingDisabled(name);
    if (!container.containsAttribute(name)) container.addAttribute(name, value ?? null);
  }
}
