import { HttpStatus, type HttpStatusCode } from '../../../core/http/HttpStatus.js';
import { ConfigurationError } from '../../../core/lang/ConfigurationError.js';
import { RedirectView } from '../../../view/RedirectView.js';
import { ParameterizableViewController } from '../../adapter/ParameterizableViewController.js';
import { SimpleUrlHandlerMapping } from '../../mapping/SimpleUrlHandlerMapping.js';

/** The view and the status of one view controller. */
export class ViewControllerRegistration {
  readonly #controller: ParameterizableViewController;

  /** @internal */
  constructor(controller: ParameterizableViewController) {
    this.#controller = controller;
  }

  /** Without one, the view is named after the path. */
  setViewName(viewName: string): this {
    this.#controller.setView(viewName);
    return this;
  }

  setStatusCode(status: HttpStatusCode): this {
    this.#controller.setStatusCode(status);
    return this;
  }
}

/** The details of one redirect. */
export class RedirectViewControllerRegistration {
  readonly #view: RedirectView;

  constructor(view: RedirectView) {
    this.#view = view;
  }

  /** By default 302. */
  setStatusCode(status: HttpStatusCode): this {
    if (!HttpStatus.valueOf(status).is3xxRedirection()) {
      const place = `The redirect to "${this.#view.getUrl()}"`;
      throw new ConfigurationError('DS_INVALID_OPTION', `${place}: ${status} is no redirect. Give a 3xx.`);
    }
    this.#view.setStatusCode(status);
    return this;
  }

  /** Whether a target that starts with `/` gets the context path in front, as it does by default. */
  setContextRelative(contextRelative: boolean): this {
    this.#view.setContextRelative(contextRelative);
    return this;
  }

  /** Whether the request's query is carried over. By default it is not. */
  setKeepQueryParams(keep: boolean): this {
    this.#view.setPropagateQueryParams(keep);
    return this;
  }
}

/** Collects paths that need no controller: a page, a redirect or a bare status. A later one replaces an earlier. */
export class ViewControllerRegistry {
  readonly #controllers = new Map<string, ParameterizableViewController>();
  #order = 1;

  addViewController(pathPattern: string): ViewControllerRegistration {
    return new ViewControllerRegistration(this.#add(pathPattern));
  }

  /** The target may use the pattern's variables: `/old/{id}` to `/new/{id}`. */
  addRedirectViewController(pathPattern: string, redirectUrl: string): RedirectViewControllerRegistration {
    const view = new RedirectView(redirectUrl, true);
    this.#add(pathPattern).setView(view);
    return new RedirectViewControllerRegistration(view);
  }

  /** Answers with a status and no body. */
  addStatusController(pathPattern: string, status: HttpStatusCode): void {
    const controller = this.#add(pathPattern);
    controller.setStatusCode(status);
    controller.setStatusOnly(true);
  }

  /** The place among the handler mappings. By default 1, just after annotated controllers. */
  setOrder(order: number): void {
    this.#order = order;
  }

  /** Null if nothing has been added. */
  buildHandlerMapping(): SimpleUrlHandlerMapping | null {
    return this.#controllers.size > 0 ? new SimpleUrlHandlerMapping(this.#controllers, this.#order) : null;
  }

  #add(pathPattern: string): ParameterizableViewController {
    const controller = new ParameterizableViewController();
    this.#controllers.set(pathPattern, controller);
    return controller;
  }
}
