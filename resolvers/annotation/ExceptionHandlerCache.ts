import type { MediaType } from '../../core/http/MediaType.js';
import { memoize } from '../../core/lang/lazily.js';
import { type Class, classOf } from '../../core/lang/types.js';
import type { ControllerAdviceBean } from '../../core/method/ControllerAdviceBean.js';
import type { HandlerMethod } from '../../core/method/HandlerMethod.js';
import { ErrorLineage } from '../../core/web/exceptions/ErrorLineage.js';
import { ExceptionHandlerTable, type ExceptionMatch } from './ExceptionHandlerTable.js';

export interface AdviceHandlers {
  readonly bean: ControllerAdviceBean;
  readonly table: ExceptionHandlerTable;
}

/** The classes in which one controller's errors are looked up, in order. */
class Scope {
  /** Only those with a handler for a class: however much advice there is, an error meets just what concerns it. */
  readonly concernedWith = memoize((lineage: ErrorLineage) =>
    this.tables.filter((each) => each.candidatesFor(lineage).length > 0),
  );

  constructor(readonly tables: readonly ExceptionHandlerTable[]) {}
}

/** Knows, for each controller, where to look for an exception handler: in itself, then in the advice that applies. */
export class ExceptionHandlerCache {
  /** The advice that have exception handlers, in order. */
  readonly advice: readonly AdviceHandlers[];
  readonly #withoutController: Scope;
  readonly #scopeOf: (controller: object) => Scope;

  /** `check` sees each method when it is found, and may refuse it. */
  constructor(advice: readonly ControllerAdviceBean[], check?: (method: HandlerMethod) => unknown) {
    this.advice = advice
      .map((bean) => ({ bean, table: new ExceptionHandlerTable(bean.resolveBean(), check) }))
      .filter(({ table }) => table.mappings.length > 0);
    this.#withoutController = new Scope(this.#adviceFor(null));
    this.#scopeOf = memoize(
      (controller: object) =>
        new Scope([new ExceptionHandlerTable(controller, check), ...this.#adviceFor(classOf(controller))]),
    );
  }

  /** Every class that a controller's errors are looked up in. The first call for a controller checks its methods. */
  inScopeOf(controller: object | null): readonly ExceptionHandlerTable[] {
    return (controller ? this.#scopeOf(controller) : this.#withoutController).tables;
  }

  /** The first class with any match wins. */
  findMatch(
    controller: object | null,
    chain: readonly Error[],
    accepted: readonly MediaType[],
  ): ExceptionMatch | null {
    for (const table of this.#concernedWith(controller, chain)) {
      const match = table.resolveExceptionMapping(chain, accepted);
      if (match) return match;
    }
    return null;
  }

  /** The classes that have a handler for some link of the chain, in the order in which they get their chance. */
  #concernedWith(controller: object | null, chain: readonly Error[]): readonly ExceptionHandlerTable[] {
    const scope = controller ? this.#scopeOf(controller) : this.#withoutController;
    if (chain.length === 1) return scope.concernedWith(ErrorLineage.of(chain[0]!));
    const concerned = new Set([...new Set(chain.map(ErrorLineage.of))].flatMap(scope.concernedWith));
    return scope.tables.filter((table) => concerned.has(table));
  }

  #adviceFor(controller: Class | null): ExceptionHandlerTable[] {
    return this.advice
      .filter(({ bean }) => bean.isApplicableToBeanType(controller))
      .map(({ table }) => table);
  }
}
