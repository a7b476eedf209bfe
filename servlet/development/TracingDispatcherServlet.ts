import { describeThrown } from '../../core/lang/errors.js';
import { classOf } from '../../core/lang/types.js';
import { HandlerMethod } from '../../core/method/HandlerMethod.js';
import { resolutionOf } from '../../core/web/diagnostics.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../../core/web/HttpServletResponse.js';
import type { ModelAndView } from '../../core/web/ModelAndView.js';
import { BEST_MATCHING_PATTERN_ATTRIBUTE } from '../../core/web/requestAttributes.js';
import { flattenResolvers } from '../../resolvers/HandlerExceptionResolverComposite.js';
import { DispatcherServlet } from '../DispatcherServlet.js';
import type { DispatcherOptions } from '../DispatcherStrategies.js';
import type { HandlerAdapter } from '../HandlerAdapter.js';
import { HandlerExecutionChain } from '../HandlerExecutionChain.js';
import { Timeline } from './Timeline.js';

/** For each method to trace: the stage's name, and words for its result. The request is its first argument. */
type Stages = Record<string, readonly [stage: string, describe: (result: unknown) => string]>;

const INTERCEPTOR_STAGES: Stages = {
  preHandle: ['preHandle', (proceed) => (proceed ? 'let it pass' : 'stopped it')],
  postHandle: ['postHandle', () => 'done'],
  afterCompletion: ['afterCompletion', () => 'done'],
};
const ADAPTER_STAGES: Stages = {
  handle: ['handler', (mv) => (mv ? 'returned a view' : 'wrote the response')],
};
const RESOLVER_STAGES: Stages = { resolveException: ['resolver', (mv) => (mv ? 'resolved it' : 'passed')] };

/**
 * The dispatcher of `development: true`. It behaves as the plain one does, and also keeps a timeline of each request
 * and logs who resolved each error. Being a subclass, it costs other applications nothing.
 */
export class TracingDispatcherServlet extends DispatcherServlet {
  constructor(options: DispatcherOptions) {
    const resolvers =
      options.handlerExceptionResolvers && flattenResolvers(options.handlerExceptionResolvers);
    super({
      ...options,
      handlerExceptionResolvers: resolvers?.map((resolver) => traced(resolver, RESOLVER_STAGES)),
    });
  }

  protected override async getHandler(request: HttpServletRequest): Promise<HandlerExecutionChain | null> {
    const chain = await Timeline.of(request).record(
      'mapping',
      `${request.getMethod()} ${request.getRequestURI()}`,
      () => super.getHandler(request),
      (found) =>
        found
          ? `matched ${request.getAttribute(BEST_MATCHING_PATTERN_ATTRIBUTE) ?? nameOf(found.getHandler())}`
          : 'matched nothing',
    );
    const interceptors = chain
      ?.getInterceptorList()
      .map((interceptor) => traced(interceptor, INTERCEPTOR_STAGES));
    return chain && new HandlerExecutionChain(chain.getHandler(), interceptors);
  }

  protected override getHandlerAdapter(handler: object): HandlerAdapter {
    return traced(super.getHandlerAdapter(handler), ADAPTER_STAGES, nameOf(handler));
  }

  protected override async processHandlerException(
    request: HttpServletRequest,
    response: HttpServletResponse,
    handler: object | null,
    ex: Error,
  ): Promise<ModelAndView | null> {
    const mv = await super.processHandlerException(request, response, handler, ex);
    const { resolver, method } = resolutionOf(request);
    const by = nameOf(resolver ?? {}) + (method ? ` with ${method}` : '');
    const { logger } = request.getServletContext();
    logger.info(
      {},
      `${request.getMethod()} ${request.getRequestURI()}: [${describeThrown(ex)}] was resolved by ${by}`,
    );
    return mv;
  }

  protected override render(
    mv: ModelAndView,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): Promise<void> {
    const view = mv.getViewName() ?? nameOf(mv.getView() ?? {});
    return Timeline.of(request).record(
      'view',
      view,
      () => super.render(mv, request, response),
      () => 'rendered',
    );
  }
}

function nameOf(handler: object): string {
  return handler instanceof HandlerMethod ? handler.toString() : classOf(handler).name;
}

/** A stand-in for a strategy, of the same class, that records the calls of some of its methods. */
function traced<T extends object>(strategy: T, stages: Stages, subject = nameOf(strategy)): T {
  // The target is a blank, because a proxy may not replace the methods of a frozen object.
  return new Proxy<T>(Object.create(Object.getPrototypeOf(strategy)), {
    get(_blank, key) {
      const member: unknown = Reflect.get(strategy, key);
      if (typeof member !== 'function' || key === 'constructor') return member;
      const stage = typeof key === 'string' && Object.hasOwn(stages, key) ? stages[key] : undefined;
      if (!stage) return member.bind(strategy);
      return (request: HttpServletRequest, ...rest: unknown[]) =>
        Timeline.of(request).record(
          stage[0],
          subject,
          () => member.call(strategy, request, ...rest),
          stage[1],
        );
    },
  });
}
