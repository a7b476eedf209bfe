import type { CallExpression } from 'typescript';
import { ts } from '../program/typescript.js';
import { asValues, truthOfAll } from './conditions.js';
import { nameOf } from './Hierarchy.js';
import { answer } from './ourAnswers.js';
import { constant, type Evaluation, type Frame, type Lazy, UNKNOWN, type Value } from './values.js';

/** What a call of the runtime's or a library's function gives. For most, that is only what its type says. */
export function libraryResultOf(
  node: CallExpression,
  args: readonly Lazy[],
  frame: Frame,
  evaluation: Evaluation,
): readonly Value[] {
  const callee = node.expression;
  const [first, second] = args;
  if (!ts.isPropertyAccessExpression(callee)) return byType(node, args, evaluation);
  const method = callee.name.text;
  switch (ts.isIdentifier(callee.expression) && `${callee.expression.text}.${method}`) {
    case 'Response.json':
      return fetchResponse(args, evaluation);
    case 'Promise.resolve':
      return first?.() ?? constant(undefined);
    case 'Promise.reject':
      return [];
    case 'Object.freeze':
      return first?.() ?? UNKNOWN;
    case 'Object.assign':
      if (first && second) return assigned(first(), second(), evaluation);
  }

  const receiver: Lazy = () => evaluation.valuesOf(callee.expression, frame);
  const results = (callback: Lazy, given?: Lazy): readonly Value[] =>
    callback().flatMap((each) =>
      each.kind === 'function' ? evaluation.resultsOf(each, given && [given]) : UNKNOWN,
    );
  if (method === 'finally' || (method === 'bind' && receiver().some(({ kind }) => kind === 'function')))
    return receiver();
  if (method === 'then' && first) return [...results(first, receiver), ...(second ? results(second) : [])];
  if (method === 'catch' && first) return [...receiver(), ...results(first)];
  if ((method !== 'find' && method !== 'some') || !first || !frame.holdsError)
    return byType(node, args, evaluation);

  return receiver().flatMap((list) => {
    if (list.kind !== 'list') return UNKNOWN;
    const truths = list.elements.map((each) => truthOfAll(results(first, each)));
    const found = list.elements.filter((_, index) => truths[index] !== false).flatMap((each) => each());
    const hit = truths.includes(true) || (found.length > 0 ? undefined : false);
    return method === 'some' ? asValues(hit) : [...found, ...(hit ? [] : constant(undefined))];
  });
}

export function fetchResponse([, init]: readonly Lazy[], evaluation: Evaluation): readonly Value[] {
  const statuses = init?.().flatMap((each) => evaluation.memberOf(each, 'status')) ?? constant(undefined);
  return answer(
    'written',
    statuses.flatMap((each) => (each.kind === 'constant' ? constant(each.value ?? 200) : [each])),
  );
}

function byType(node: CallExpression, args: readonly Lazy[], evaluation: Evaluation): readonly Value[] {
  return evaluation.byType(node).flatMap((each) => {
    if (each.kind !== 'instance') return [each];
    // A function made from a function, as by `memoize`, is taken to call it.
    if (each.type.getCallSignatures().length > 0)
      return [each, ...args.flatMap((argument) => argument()).filter(({ kind }) => kind === 'function')];
    // The arguments may have the error's status.
    return /^(Boom|HttpError)$/.test(each.type.getSymbol()?.name ?? '') ? [{ ...each, args }] : [each];
  });
}

function assigned(
  targets: readonly Value[],
  [source]: readonly Value[],
  evaluation: Evaluation,
): readonly Value[] {
  if (source?.kind !== 'object') return targets;
  const names = source.node.properties.flatMap((each) => nameOf(each) ?? []);
  const added = names.map((name) => [name, () => evaluation.memberOf(source, name)] as const);
  return targets.map((each) =>
    each.kind === 'instance' ? { ...each, assigned: new Map([...(each.assigned ?? []), ...added]) } : each,
  );
}
