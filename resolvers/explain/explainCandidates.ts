import type { MediaType } from '../../core/http/MediaType.js';
import { classOf } from '../../core/lang/types.js';
import { isOfClass } from '../../core/web/exceptions/ErrorLineage.js';
import type { ExceptionHandlerCache } from '../annotation/ExceptionHandlerCache.js';
import type { ExceptionHandlerTable, ExceptionMatch } from '../annotation/ExceptionHandlerTable.js';
import type { ExceptionMapping } from '../annotation/ExceptionMapping.js';
import { type CandidateReport, describeLink } from './Explanation.js';

interface Contest {
  readonly chain: readonly Error[];
  readonly accepted: readonly MediaType[];
  /** As the real selection chose it. Nothing here has a say in that: it only finds words for the result. */
  readonly winner: ExceptionMatch | null;
}

/** Lists the controller's and every advice's `@ExceptionHandler` methods in order, each with why it won or lost. */
export function explainCandidates(
  handlers: ExceptionHandlerCache,
  controller: object | null,
  contest: Contest,
): CandidateReport[] {
  const inScope = handlers.inScopeOf(controller);
  const outOfScope = handlers.advice.map(({ table }) => table).filter((table) => !inScope.includes(table));
  const exclusion = controller
    ? `the selectors of its advice do not pick ${classOf(controller).name}`
    : 'its advice has selectors, and there is no controller to pick';
  return [
    ...inScope.flatMap((table) => reportOn(table, contest, null)),
    ...outOfScope.flatMap((table) => reportOn(table, contest, exclusion)),
  ];
}

function reportOn(
  table: ExceptionHandlerTable,
  contest: Contest,
  exclusion: string | null,
): CandidateReport[] {
  const { chain, accepted, winner } = contest;
  return table.byMethod().map((mappings) => {
    const { method } = mappings[0]!;
    const own = table.resolveExceptionMapping(chain, accepted, mappings);
    const link = own && chain.indexOf(own.error);
    const wins = method === winner?.mapping.method;

    let reason: string;
    if (!own) reason = whyNoMatch(mappings, chain);
    else if (wins) reason = `it matches ${describeLink(link!)}`;
    else reason = `it matches ${describeLink(link!)}, but ${exclusion ?? whyBeaten(own, table, contest)}`;

    const handles = [...new Set(mappings.map(String))];
    const summary =
      handles.length > 4
        ? `${handles.slice(0, 3).join(', ')} and ${handles.length - 3} more`
        : handles.join(', ');
    return { method: method.toString(), handles: summary, link, wins, reason };
  });
}

function whyNoMatch(mappings: readonly ExceptionMapping[], chain: readonly Error[]): string {
  const byClass = mappings.flatMap((mapping) =>
    chain.filter((error) => isOfClass(error, mapping.exceptionType)).map((error) => ({ mapping, error })),
  );
  if (byClass.length === 0) return 'nothing in the chain is of that class';
  if (byClass.some(({ mapping, error }) => mapping.accepts(error)))
    return 'the client accepts nothing that it produces';
  return 'nothing in the chain meets its "code" or "when"';
}

/** The first rule of precedence on which the two differ. */
function whyBeaten(
  loser: ExceptionMatch,
  table: ExceptionHandlerTable,
  { chain, accepted, winner }: Contest,
): string {
  const { mapping, error } = winner!;
  const { method } = mapping;
  const preference = (match: ExceptionMatch): number =>
    accepted.findIndex((type) => type.isCompatibleWith(match.mapping.mediaType));

  if (!table.mappings.includes(mapping)) return `${method.getBeanType().name} is looked at first`;
  if (preference(winner!) !== preference(loser)) return `the client prefers what ${method} produces`;
  if (error !== loser.error) return `${method} matches ${describeLink(chain.indexOf(error))}`;
  if (mapping.isConditional !== loser.mapping.isConditional)
    return `${method} matches by "code" or "when", which beats a class`;
  if (mapping.exceptionType !== loser.mapping.exceptionType)
    return `${method} handles ${mapping.exceptionType.name}, a nearer class`;
  if (!mapping.mediaType.equals(loser.mapping.mediaType)) return `${method} produces a type that fits better`;
  return `${method} fits as well, and is declared first`;
}
