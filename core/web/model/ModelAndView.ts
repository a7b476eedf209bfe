import { HttpStatus, type HttpStatusCode } from '../../http/HttpStatus.js';
import type { MapLike } from '../../lang/types.js';
import { ModelMap } from './Model.js';
import type { View } from './View.js';

/**
 * What to render: a view or its name, the model, and optionally a status. One with neither view nor model is
 * *empty*, which is how an exception resolver says that it has written the answer itself.
 */
export class ModelAndView {
  #view: View | string | null;
  #model: ModelMap | undefined;
  #status: HttpStatus | null = null;
  #cleared = false;

  constructor(view?: View | string | null, model?: MapLike | null, status?: HttpStatusCode | null);
  constructor(view: View | string, status: HttpStatusCode);
  constructor(view: View | string, modelName: string, modelObject: unknown);
  constructor(
    view: View | string | null = null,
    second?: MapLike | HttpStatusCode | string | null,
    third?: unknown,
  ) {
    this.#view = view;
    if (typeof second === 'string') this.addObject(second, third);
    else if (typeof second === 'number' || second instanceof HttpStatus) this.setStatus(second);
    else this.addAllObjects(second).setStatus((third ?? null) as HttpStatusCode | null);
  }

  getViewName(): string | null {
    return typeof this.#view === 'string' ? this.#view : null;
  }

  setViewName(viewName: string | null): void {
    this.#view = viewName;
  }

  getView(): View | null {
    return typeof this.#view === 'string' ? null : this.#view;
  }

  setView(view: View | null): void {
    this.#view = view;
  }

  hasView(): boolean {
    return this.#view != null;
  }

  /** Whether the view is a name that a `ViewResolver` has yet to resolve. */
  isReference(): boolean {
    return typeof this.#view === 'string';
  }

  getModel(): ModelMap {
    return (this.#model ??= new ModelMap());
  }

  getModelMap(): ModelMap {
    return this.getModel();
  }

  /** With one argument, the name derives from the value's class. */
  addObject(value: unknown): this;
  addObject(name: string, value: unknown): this;
  addObject(...args: unknown[]): this {
    this.getModel().addAttribute(...(args as [unknown]));
    return this;
  }

  addAllObjects(attributes: MapLike | null | undefined): this {
    if (attributes) this.getModel().addAllAttributes(attributes);
    return this;
  }

  getStatus(): HttpStatus | null {
    return this.#status;
  }

  setStatus(status: HttpStatusCode | null): void {
    this.#status = status === null ? null : HttpStatus.valueOf(status);
  }

  /** Lets an interceptor's `postHandle` cancel the rendering. */
  clear(): void {
    this.#view = null;
    this.#model = undefined;
    this.#cleared = true;
  }

  isEmpty(): boolean {
    return !this.hasView() && !this.#model?.size;
  }

  wasCleared(): boolean {
    return this.#cleared && this.isEmpty();
  }
}
