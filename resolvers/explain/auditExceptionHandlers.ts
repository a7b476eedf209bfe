import { MediaType } from '../../core/http/MediaType.js';
import { hasOwnInstanceTest } from '../../core/lang/errors.js';
import { type Class, classOf, isSubclass } from '../../core/lang/types.js';
import type { ControllerAdviceBean } from '../../core/method/ControllerAdviceBean.js';
import { ErrorLineage } from '../../core/web/exceptions/ErrorLineage.js';
import { type AdviceHandlers, ExceptionHandlerCache } from '../annotation/ExceptionHandlerCache.js';
import { type ExceptionMapping, takesError } from '../annotation/ExceptionMapping.js';

export interface AuditWarning {
  readonly code: `DS_${string}`;
  /** It names the places and the fix. */
  readonly message: string;
}

interface Advice extends AdviceHandlers {
  readonly name: string;
  readonly order: number;
  /** The controllers that it applies to, and null if it also takes errors that reached none. */
  readonly scope: ReadonlySet<Class | null>;
}

/** Looks for exception handlers that are legal but can hardly be what their author meant. */
export function auditExceptionHandlers(
  adviceBeans: readonly ControllerAdviceBean[],
  controllers: readonly object[],
  orderOf: (bean: object) => number,
): AuditWarning[] {
  const handlers = new ExceptionHandlerCache(adviceBeans);
  const types = [null, ...controllers.map(classOf)];
  const advice = handlers.advice.map((each): Advice => ({
    ...each,
    name: each.bean.getBeanType().name,
    order: orderOf(each.bean.resolveBean()),
    scope: new Set(types.filter((type) => each.bean.isApplicableToBeanType(type))),
  }));
  const tables = new Set([
    ...advice.map(({ table }) => table),
    ...controllers.flatMap((each) => handlers.inScopeOf(each)),
  ]);

  return [
    ...[...tables].flatMap((table) => table.byMethod().flatMap(findMisfitParameter)),
    ...advice.flatMap((later, position) => {
      const earlier = advice.slice(0, position);
      const hidden = later.table.byMethod().flatMap((mappings) => findHiding(mappings, later, earlier));
      return hidden.length > 0 ? hidden : findCompetition(later, earlier);
    }),
  ];
}

/** A class in the decorator that no error parameter can take. */
function findMisfitParameter(mappings: readonly ExceptionMapping[]): AuditWarning[] {
  const { method } = mappings[0]!;
  const parameters = method.getMethodParameters().filter((each) => takesError(each) && !each.isOptional());
  const misfits = mappings
    .map(({ exceptionType }) => exceptionType)
    .filter((type) => !parameters.some((parameter) => mayFit(type, parameter.getParameterType()!)));
  if (parameters.length === 0 || misfits.length === 0) return [];

  const names = [...new Set(misfits.map(({ name }) => name))].join(' and ');
  const message =
    `${method} is mapped to ${names}, but ${parameters[0]} takes only ${parameters[0]!.getParameterType()!.name}. For other ` +
    'errors it is chosen and cannot be called. Declare the parameter as Error, or narrow @ExceptionHandler(…).';
  return [{ code: 'DS_HANDLER_CANNOT_TAKE_ERROR', message }];
}

/** What is no `Error` comes in a wrapper that is. What a class's own test admits, only an error can tell. */
function mayFit(type: Class, parameterType: Class): boolean {
  if (parameterType === Error || parameterType === Object || isSubclass(type, parameterType)) return true;
  return hasOwnInstanceTest(parameterType) && !isSubclass(parameterType, type);
}

/** A method is hidden if, for all that it handles and wherever it applies, earlier advice has a match. */
function findHiding(
  mappings: readonly ExceptionMapping[],
  owner: Advice,
  earlier: readonly Advice[],
): AuditWarning[] {
  let hider: ExceptionMapping | undefined;
  for (const mapping of mappings) {
    const covering = earlier.flatMap(({ table, scope }) => {
      const found = table.mappingsFor(mapping.exceptionType).find((other) => covers(other, mapping));
      return found ? [{ found, scope }] : [];
    });
    if (covering.length === 0 || owner.scope.size === 0) return [];
    if (![...owner.scope].every((type) => covering.some(({ scope }) => scope.has(type)))) return [];
    hider ??= covering[0]!.found;
  }
  const hiderClass = hider!.method.getBeanType().name;
  const message =
    `${mappings[0]!.method} can never run: ${hider!.method} handles ${hider!.exceptionType.name}, and its advice is looked at first. ` +
    `Give ${owner.name} a lower @Order than ${hiderClass}, or put both methods in one class.`;
  return [{ code: 'DS_HIDDEN_EXCEPTION_HANDLER', message }];
}

function covers(earlier: ExceptionMapping, later: ExceptionMapping): boolean {
  const sameCondition =
    earlier.when === undefined && (earlier.code === undefined || earlier.code === later.code);
  return (
    sameCondition && (earlier.mediaType.equals(MediaType.ALL) || earlier.mediaType.equals(later.mediaType))
  );
}

/** Two advice of one order that could both take an error: only the order of registration stands between them. */
function findCompetition(later: Advice, earlier: readonly Advice[]): AuditWarning[] {
  for (const rival of earlier.filter(({ order }) => order === later.order)) {
    for (const mapping of later.table.mappings) {
      const other = rival.table.mappings.find((each) => overlaps(each, mapping));
      if (!other || ![...later.scope].some((type) => rival.scope.has(type))) continue;
      const contested = isBelow(other, mapping) ? other : mapping;
      const message =
        `${other.method} and ${mapping.method} both match ${contested.exceptionType.name}, and their advice have the same order, ` +
        `so the first wins only by being registered first. Give ${rival.name} and ${later.name} each an @Order.`;
      return [{ code: 'DS_UNORDERED_ADVICE', message }];
    }
  }
  return [];
}

function isBelow(a: ExceptionMapping, b: ExceptionMapping): boolean {
  return ErrorLineage.ofClass(a.exceptionType).includes(b.exceptionType);
}

function overlaps(a: ExceptionMapping, b: ExceptionMapping): boolean {
  const areRelated = isBelow(a, b) || isBelow(b, a);
  // A handler for a code says little about classes, so it competes only with one for the same errors or for all.
  const conditionsMeet =
    a.isConditional === b.isConditional
      ? a.code === b.code && a.when === b.when
      : (a.isConditional ? b : a).exceptionType === Error;
  return areRelated && conditionsMeet && a.mediaType.isCompatibleWith(b.mediaType);
}
