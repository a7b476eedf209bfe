import { MediaType } from '../../core/http/MediaType.js';
import { ErrorContract } from './ErrorContract.js';
import type { Failure, Resolution, Route } from './Failure.js';

/** One error of a route, with one of the answers that it may get. */
export interface ReportRow {
  /** `?` if it is not known. */
  readonly status: string;
  readonly error: string;
  readonly origin: string;
  readonly place: string | null;
  /** Null if nobody resolves it. */
  readonly by: string | null;
  readonly isFrameworks: boolean;
}

export interface RouteReport {
  /** Such as `GET /teas/{id}`. */
  readonly route: string;
  readonly handler: string;
  readonly isAnalysed: boolean;
  readonly rows: readonly ReportRow[];
}

/** An application's error contract, in the words that the command line and the development page show. */
export class ErrorReport {
  readonly routes: readonly RouteReport[];
  /** The exception handlers that nothing reaches. */
  readonly unreached: readonly string[];

  constructor(contract: ErrorContract) {
    this.routes = contract
      .routes()
      .map((route) => reportOn(route, contract))
      .sort((a, b) => pathOf(a).localeCompare(pathOf(b), 'en'));
    this.unreached = contract.unreachedHandlers().map(String);
  }

  /** The errors that nobody resolves, each once. */
  get unresolved(): string[] {
    return [
      ...new Set(
        this.routes.flatMap(({ rows }) => rows.filter(({ by }) => by === null).map(({ error }) => error)),
      ),
    ];
  }

  get summary(): string {
    const count = (length: number, noun: string): string => `${length} ${noun}${length === 1 ? '' : 's'}`;
    const { unresolved, unreached, routes } = this;
    const unseen = routes.filter(({ isAnalysed }) => !isAnalysed).length;
    return [
      `${count(routes.length, 'route')}.`,
      unresolved.length > 0
        ? `Nobody resolves ${unresolved.join(', ')}.`
        : 'Every error that was found is resolved.',
      ...(unreached.length > 0 ? [`Nothing reaches ${unreached.join(', ')}.`] : []),
      ...(unseen > 0
        ? [`What ${count(unseen, 'route')} can throw is not known: the compile step has not seen it all.`]
        : []),
    ].join(' ');
  }
}

export function reportErrors(...parts: ConstructorParameters<typeof ErrorContract>): ErrorReport {
  return new ErrorReport(new ErrorContract(...parts));
}

/** A route that renders a view is taken to have a browser for its client, and any other a JSON client. */
function reportOn(route: Route, contract: ErrorContract): RouteReport {
  const { info, handler } = route;
  const isPage = contract.answersOf(route).some(({ body }) => body.kind === 'view');
  const accept = isPage ? `${MediaType.TEXT_HTML_VALUE}, */*;q=0.8` : MediaType.APPLICATION_JSON_VALUE;
  const rows = contract
    .failuresOf(route, accept)
    .flatMap((failure) => failure.resolutions.map((each) => rowOf(failure, each)));
  const keyOf = ({ status, error, by, isFrameworks, origin }: ReportRow): string =>
    `${status} ${error} ${by} ${isFrameworks && origin}`;
  const paths = info.getPatternValues().filter((path, _, all) => path !== '' || all.length === 1);
  return {
    route: `${info.getMethodsCondition().getMethods().join('|') || 'ANY'} ${paths.join(', ')}`,
    handler: handler.toString(),
    isAnalysed: contract.isAnalysed(route),
    rows: [...new Map(rows.reverse().map((each) => [keyOf(each), each])).values()]
      .reverse()
      .sort(
        (a, b) =>
          Number(a.isFrameworks) - Number(b.isFrameworks) || parseInt(a.status) - parseInt(b.status) || 0,
      ),
  };
}

function rowOf(
  { error, causes, origin, place, isFrameworks }: Failure,
  { status, by }: Resolution,
): ReportRow {
  return {
    status: String(status ?? '?'),
    error: [error ?? '(its own answer)', ...causes].join(' ← '),
    origin,
    place,
    by,
    isFrameworks,
  };
}

function pathOf({ route }: RouteReport): string {
  return route.slice(route.indexOf(' ') + 1);
}
