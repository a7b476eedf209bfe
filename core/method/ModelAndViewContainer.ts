import type { BindingResult } from '../bind/validation/BindingResult.js';
import type { HttpStatus } from '../http/HttpStatus.js';
import { Model } from '../web/model/Model.js';
import { ModelAndView } from '../web/model/ModelAndView.js';
import { isRedirect, type View } from '../web/model/View.js';
import { BindingAwareModel } from './BindingAwareModel.js';
import type { MethodParameter } from './HandlerMethod.js';
import { SessionStatus } from './SessionStatus.js';

/** A form or body whose constraints are applied with those of the whole method. */
export interface DeferredArgument {
  result?: BindingResult;
  /** Why a body that lacks required members is refused, unless a constraint says so. */
  failure?: unknown;
}

/** What the built-in resolvers and handlers leave for one another during an invocation. */
interface InvocationNotes {
  redirectModel: Model | undefined;
  /** An argument's errors, for the parameter after it. */
  lastBindingResult: BindingResult | undefined;
  deferred: ReadonlyMap<MethodParameter, DeferredArgument> | undefined;
  /** Set when the body comes in parts. Whoever invoked the method calls it last, and awaits it. */
  sendStreamedBody: (() => Promise<void>) | undefined;
}

export let notesOf: (container: ModelAndViewContainer) => InvocationNotes;

/**
 * Where argument resolvers and return value handlers record, during one invocation, what is to be rendered, or
 * that nothing is because the response has been written.
 */
export class ModelAndViewContainer {
  #view: View | string | null = null;
  #status: HttpStatus | null = null;
  #defaultModel: Model | undefined;
  #requestHandled = false;
  #sessionStatus: SessionStatus | undefined;
  #bindingDisabled: Set<string> | undefined;
  readonly #notes: InvocationNotes = {
    redirectModel: undefined,
    lastBindingResult: undefined,
    deferred: undefined,
    sendStreamedBody: undefined,
  };

  static {
    notesOf = (container) => container.#notes;
  }

  getView(): View | string | null {
    return this.#view;
  }

  setView(view: View | string | null): void {
    this.#view = view;
  }

  setViewName(viewName: string | null): void {
    this.#view = viewName;
  }

  getStatus(): HttpStatus | null {
    return this.#status;
  }

  setStatus(status: HttpStatus | null): void {
    this.#status = status;
  }

  /** Once the view is a redirect, this is a model of its own, so that the page's data stays out of the URL. */
  getModel(): Model {
    return isRedirect(this.#view) ? (this.#notes.redirectModel ??= new Model()) : this.getDefaultModel();
  }

  getDefaultModel(): Model {
    return (this.#defaultModel ??= new BindingAwareModel());
  }

  setRedirectModel(model: Model): void {
    this.#notes.redirectModel = model;
  }

  addAttribute(name: string, value: unknown): this {
    this.getModel().set(name, value);
    return this;
  }

  containsAttribute(name: string): boolean {
    return this.getModel().has(name);
  }

  getSessionStatus(): SessionStatus {
    return (this.#sessionStatus ??= new SessionStatus());
  }

  /** Keeps request parameters from being bound to an attribute. */
  setBindingDisabled(name: string): void {
    (this.#bindingDisabled ??= new Set()).add(name);
  }

  isBindingDisabled(name: string): boolean {
    return this.#bindingDisabled?.has(name) ?? false;
  }

  isRequestHandled(): boolean {
    return this.#requestHandled;
  }

  /** True means that the response is written and no view is to be rendered. */
  setRequestHandled(requestHandled: boolean): void {
    this.#requestHandled = requestHandled;
  }
}

/** Null when the request has been handled. */
export function toModelAndView(container: ModelAndViewContainer): ModelAndView | null {
  if (container.isRequestHandled()) return null;
  return new ModelAndView(container.getView(), container.getModel(), container.getStatus());
}
