import { conventionalName } from '../../web/Model.js';
import type { ServletWebRequest } from '../../web/ServletWebRequest.js';
import type { HandlerMethod } from '../HandlerMethod.js';
import { InvocableHandlerMethod, type InvocationSupport } from '../InvocableHandlerMethod.js';
import type { ModelAndViewContainer } from '../ModelAndViewContainer.js';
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
 */
export class ModelFactory {
  readonly #methods: readonly ModelMethod[];

  constructor(methods: readonly HandlerMethod[], support: InvocationSupport) {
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
    return this.#methods.length === 0;
  }

  async initModel(webRequest: ServletWebRequest, container: ModelAndViewContainer): Promise<void> {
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
