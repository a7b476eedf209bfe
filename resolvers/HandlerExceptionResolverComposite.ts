import { Ordered } from '../core/context/AnnotationAwareOrderComparator.js';
import { atOnce, requireSynchronous } from '../core/lang/synchronous.js';
import { andThen, type Awaitable, classOf, firstAnswer } from '../core/lang/types.js';
import { ServletException } from '../core/web/exceptions/ServletException.js';
import type { HttpServletRequest } from '../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../core/web/HttpServletResponse.js';
import { ModelAndView } from '../core/web/model/ModelAndView.js';
import { observed } from '../core/web/observe/observers.js';
import { RESOLVED_BY_ATTRIBUTE } from '../core/web/request/requestAttributes.js';
import type { HandlerExceptionResolver } from './HandlerExceptionResolver.js';

/** What is asked of a resolver, or by the base classes of their subclasses, where nothing can wait. */
const SYNCHRONOUS_METHODS = [
  'prepareFor',
  'explainException',
  'shouldApplyTo',
  'hasHandlerMappings',
  'hasGlobalExceptionHandlers',
  'preventCaching',
  'buildLogMessage',
  'sendServerError',
  'determineViewName',
  'determineStatusCode',
  'applyStatusCodeIfPossible',
];

/** Several resolvers acting as one: they are asked in turn, and the first answer wins. */
export class HandlerExceptionResolverComposite implements HandlerExceptionResolver, Ordered {
  #resolvers: readonly HandlerExceptionResolver[];
  #order: number;

  /** Made with its resolvers, it has order 0 by default. Made empty, as in Spring, it goes last. */
  constructor();
  constructor(resolvers: readonly HandlerExceptionResolver[], order?: number);
  constructor(
    resolvers?: readonly HandlerExceptionResolver[],
    order = resolvers ? 0 : Ordered.LOWEST_PRECEDENCE,
  ) {
    this.#resolvers = checked(resolvers ?? []);
    this.#order = order;
  }

  getExceptionResolvers(): readonly HandlerExceptionResolver[] {
    return this.#resolvers;
  }

  setExceptionResolvers(resolvers: readonly HandlerExceptionResolver[]): void {
    this.#resolvers = checked(resolvers);
  }

  getOrder(): number {
    return this.#order;
  }

  setOrder(order: number): void {
    this.#order = order;
  }

  prepareFor(handler: object): void {
    for (const resolver of this.#resolvers) atOnce(resolver.prepareFor?.(handler), resolver, 'prepareFor');
  }

  resolveException(
    request: HttpServletRequest,
    response: HttpServletResponse,
    handler: object | null,
    ex: Error,
  ): Awaitable<ModelAndView | null> {
    let asked: HandlerExceptionResolver;
    const answer = firstAnswer(this.#resolvers, (resolver) =>
      observed(request, 'resolver', (asked = resolver), () =>
        resolver.resolveException(request, response, handler, ex),
      ),
    );
    return andThen(answer, (mv: unknown) => {
      if (mv === null) return null;
      if (!(mv instanceof ModelAndView)) {
        throw new ServletException(
          `${classOf(asked).name}.resolveException must return a ModelAndView or nothing`,
        );
      }
      // The dispatcher's composite holds the built-in one, which has already named the resolver that answered.
      if (!(asked instanceof HandlerExceptionResolverComposite))
        request.setAttribute(RESOLVED_BY_ATTRIBUTE, asked);
      return mv;
    });
  }
}

/** The resolvers in the order in which they are asked, with each composite opened up. */
export function flattenResolvers(resolvers: readonly HandlerExceptionResolver[]): HandlerExceptionResolver[] {
  return resolvers.flatMap((each) =>
    classOf(each) === HandlerExceptionResolverComposite
      ? flattenResolvers((each as HandlerExceptionResolverComposite).getExceptionResolvers())
      : each,
  );
}

function checked(resolvers: readonly HandlerExceptionResolver[]): HandlerExceptionResolver[] {
  for (const resolver of resolvers) requireSynchronous(resolver, ...SYNCHRONOUS_METHODS);
  return [...resolvers];
}
