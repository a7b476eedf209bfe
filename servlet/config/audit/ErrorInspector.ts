import { type ApplicationContext, registryOf } from '../../../core/context/ApplicationContext.js';
import { parseAccept } from '../../../core/accept/ContentNegotiationManager.js';
import { rejectUnknownKeys } from '../../../core/lang/ConfigurationError.js';
import type { Logger } from '../../../core/lang/Logger.js';
import { classOf } from '../../../core/lang/types.js';
import { ControllerAdviceBean } from '../../../core/method/ControllerAdviceBean.js';
import { HandlerMethod } from '../../../core/method/HandlerMethod.js';
import { toError } from '../../../core/web/exceptions/ServletException.js';
import { ExceptionHandlerExceptionResolver } from '../../../resolvers/ExceptionHandlerExceptionResolver.js';
import {
  auditExceptionHandlers,
  type AuditWarning,
} from '../../../resolvers/explain/auditExceptionHandlers.js';
import { explainError } from '../../../resolvers/explain/explainError.js';
import type { Explanation } from '../../../resolvers/explain/Explanation.js';
import type { HandlerExceptionResolver } from '../../../resolvers/HandlerExceptionResolver.js';
import { flattenResolvers } from '../../../resolvers/HandlerExceptionResolverComposite.js';
import type { DispatcherServlet } from '../../DispatcherServlet.js';

/** The request that `app.explain` is to assume. An unknown key is an error. */
export interface ExplainOptions {
  /** The controller that throws it, as its class or its instance. Leave it out for an error from mapping, such as a 404. */
  readonly controller?: object;
  /** The request's `Accept` header. By default, anything. */
  readonly accept?: string;
}

/** Answers questions about an application's error handling, from the resolvers that its dispatcher has. */
export class ErrorInspector {
  /** In the order in which they are asked. */
  readonly resolvers: readonly HandlerExceptionResolver[];
  readonly #context: ApplicationContext;
  /** Each controller, with one of its handler methods. */
  readonly #controllers: ReadonlyMap<object, HandlerMethod>;

  constructor(context: ApplicationContext, dispatcher: DispatcherServlet) {
    this.#context = context;
    this.resolvers = flattenResolvers(dispatcher.getHandlerExceptionResolvers());
    const handlers = dispatcher
      .getHandlerMappings()
      .flatMap((mapping) => [...(mapping.getHandlers?.() ?? [])]);
    this.#controllers = new Map(
      handlers.filter((each) => each instanceof HandlerMethod).map((each) => [each.getBean(), each]),
    );
  }

  explain(thrown: unknown, options: ExplainOptions): Explanation {
    rejectUnknownKeys('app.explain(…)', options, ['controller', 'accept']);
    const accepted = parseAccept(options.accept ?? '');
    return explainError(this.resolvers, toError(thrown), this.#findHandler(options.controller), accepted);
  }

  #findHandler(controller: object | undefined): HandlerMethod | null {
    if (controller === undefined) return null;
    for (const [bean, handler] of this.#controllers)
      if (bean === controller || classOf(bean) === controller) return handler;
    const name = typeof controller === 'function' ? controller.name : classOf(controller).name;
    throw new TypeError(
      `app.explain(…): ${name} is not one of this application's controllers, or has no mapped method`,
    );
  }

  /** Warns of handlers and advice that can never run, or that win only by the order of registration. */
  audit(logger: Logger): void {
    const controllers = [...this.#controllers.keys()];
    const warnings = [
      ...this.#findIdleAdvice(controllers),
      ...this.resolvers
        .filter((resolver) => resolver instanceof ExceptionHandlerExceptionResolver)
        .flatMap((resolver) =>
          auditExceptionHandlers([...resolver.getExceptionHandlerAdviceCache().keys()], controllers, (bean) =>
            registryOf(this.#context).getOrder(bean),
          ),
        ),
    ];
    for (const { code, message } of warnings) logger.warn({ code }, `${code}: ${message}`);
  }

  #findIdleAdvice(controllers: readonly object[]): AuditWarning[] {
    const types = controllers.map(classOf);
    const named = types
      .slice(0, 5)
      .map((type) => `${type.name} (package ${registryOf(this.#context).getPackageName(type) ?? 'unknown'})`);
    return ControllerAdviceBean.findAnnotatedBeans(this.#context)
      .filter((advice) => ![null, ...types].some((type) => advice.isApplicableToBeanType(type)))
      .map((advice) => ({
        code: 'DS_ADVICE_MATCHES_NOTHING',
        message:
          `${advice.getBeanType().name}: its selectors pick none of the controllers, such as ${named.join(', ')}. Correct the ` +
          'selectors or remove them. A package is a directory under the "scan" root, or what @Package gives.',
      }));
  }
}
