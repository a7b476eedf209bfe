import type { AnswerKind } from '../../../core/lang/declaredBehaviour.js';
import { constant, type Lazy, UNKNOWN, type Value } from './values.js';

// What this package's own constructors and methods return, as far as that has a status.

const ENTITY_STATUSES: Readonly<Record<string, number>> = {
  ok: 200,
  created: 201,
  accepted: 202,
  noContent: 204,
  badRequest: 400,
  notFound: 404,
  unprocessableContent: 422,
  unprocessableEntity: 422,
  internalServerError: 500,
};

/** The classes whose instances decide the status when they are returned, with what a client gets for each. */
export const ANSWER_CLASSES: Readonly<Record<string, AnswerKind>> = {
  ResponseEntity: 'entity',
  BodyBuilder: 'empty',
  ProblemDetail: 'problem',
  ErrorResponse: 'problem',
  ErrorResponseException: 'problem',
  ModelAndView: 'view',
  RedirectView: 'empty',
  Response: 'written',
};

export function answer(form: AnswerKind, status: readonly Value[] | undefined): readonly Value[] {
  return [{ kind: 'answer', form, status }];
}

/** `new ResponseEntity(…)` and the like. */
export function constructed(
  type: string,
  args: readonly Lazy[],
  isStatus: (index: number) => boolean,
): readonly Value[] | undefined {
  const last = args.at(-1)?.() ?? [];
  switch (type) {
    case 'ResponseEntity':
      return args.length < 2 ? answer('empty', last) : withBody(args[0]!, last);
    case 'ProblemDetail':
      return answer('problem', args.length > 0 ? statusesOf(last) : constant(500));
    case 'ModelAndView': {
      const hasStatus =
        args.length > 1 && isStatus(args.length - 1) && !(args.length === 3 && args[1]!().some(isText));
      if (args.length === 0) return answer('written', undefined);
      return args[0]!().flatMap((view) =>
        answer(isRedirect(view) ? 'redirect' : 'view', hasStatus ? last : undefined),
      );
    }
    default:
      return undefined;
  }
}

/** A call of `type.method(…)`. */
export function returned(
  type: string,
  method: string,
  receiver: Lazy,
  args: readonly Lazy[],
): readonly Value[] | undefined {
  const argument = (index: number): readonly Value[] => args[index]?.() ?? UNKNOWN;
  if (method === 'valueOf' && args.length > 0) return argument(0);
  if (type === 'HttpStatus') return method === 'value' ? receiver() : undefined;
  if (method === 'getStatusCode' || method === 'getStatus') return statusesOf(receiver());
  if (method === 'getBody' && type !== 'HttpEntity') return answer('problem', statusesOf(receiver()));
  if (type === 'ResponseEntity') return entity(method, args);
  if (type === 'ProblemDetail' && method.startsWith('forStatus')) return answer('problem', argument(0));
  if (type === 'ErrorResponse' && /^(create|builder)$/.test(method))
    return answer('problem', statusesOf(argument(1)));
  if (type === 'BodyBuilder' && method === 'body') return withBody(() => argument(0), statusesOf(receiver()));
  if (/Builder$/.test(type) || (type === 'ModelAndView' && method.startsWith('add'))) return receiver();
  if (type !== 'ResponseEntityExceptionHandler') return undefined;
  if (method === 'createProblemDetail') return answer('problem', argument(1));
  if (method === 'createResponseEntity') return withBody(() => argument(0), argument(2));
  if (method === 'handleException') return answer('problem', statusesOf(argument(0)));
  if (method !== 'handleExceptionInternal') return answer('problem', argument(2));
  return withBody(() => argument(1), argument(3)).map((each) =>
    each.kind === 'answer' && each.form === 'empty' ? { ...each, form: 'problem' } : each,
  );
}

function entity(method: string, args: readonly Lazy[]): readonly Value[] | undefined {
  const [first] = args;
  if (method === 'status') return answer('empty', first?.() ?? UNKNOWN);
  if (method === 'ok' && first) return withBody(first, constant(200));
  if (Object.hasOwn(ENTITY_STATUSES, method)) return answer('empty', constant(ENTITY_STATUSES[method]));
  if (!first || (method !== 'of' && method !== 'ofNullable')) return undefined;
  const problems = first().filter((each) => each.kind === 'answer');
  if (method === 'of' && problems.length > 0) return problems;
  return [...answer('entity', constant(200)), ...answer('empty', constant(404))];
}

function withBody(body: Lazy, status: readonly Value[]): readonly Value[] {
  const formOf = (value: Value): AnswerKind => {
    if (value.kind === 'constant' && value.value == null) return 'empty';
    if (value.kind === 'instance' && value.type.getSymbol()?.name === 'HttpHeaders') return 'empty';
    return value.kind === 'answer' && value.form === 'problem' ? 'problem' : 'entity';
  };
  return [...new Set(body().map(formOf))].flatMap((form) => answer(form, status));
}

/** The status of each value that has one. A status stands for itself. */
export function statusesOf(values: readonly Value[]): readonly Value[] {
  return values.flatMap((each) => {
    if (each.kind === 'answer') return each.status ?? UNKNOWN;
    if (each.kind === 'given' && each.cause) return [{ kind: 'member', name: 'getStatusCode' } as const];
    return each.kind === 'thrown' && 'status' in each.members ? constant(each.members.status) : [each];
  });
}

export function isRedirect(value: Value): boolean {
  const start = value.kind === 'text' ? value.start : value.kind === 'constant' && value.value;
  return typeof start === 'string' && start.startsWith('redirect:');
}

function isText(value: Value): boolean {
  return value.kind === 'constant' && typeof value.value === 'string';
}
