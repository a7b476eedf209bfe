import type { Expression } from 'typescript';
import { ts } from '../program/typescript.js';
import { constant, type Evaluation, type Frame, UNKNOWN, type Value } from './values.js';

/** Undefined if it may be either. */
export type Truth = boolean | undefined;

export function truthOf(node: Expression, frame: Frame, evaluation: Evaluation): Truth {
  return truthOfAll(evaluation.valuesOf(node, frame));
}

export function truthOfAll(values: readonly Value[]): Truth {
  return agreed(values.map(truthOfValue));
}

export function truthOfValue(value: Value): Truth {
  if (value.kind === 'constant') return Boolean(value.value);
  if (value.kind === 'given') return value.cause || value.assumed ? true : undefined;
  return ['unknown', 'member', 'text'].includes(value.kind) ? undefined : true;
}

/** Whether the operands of `==`, `===` or their opposites are equal, or a `switch` meets a `case`. */
export function equalityOf(left: Expression, right: Expression, frame: Frame, evaluation: Evaluation): Truth {
  const others = evaluation.valuesOf(right, frame);
  const operator = ts.isBinaryExpression(left.parent) ? left.parent.operatorToken.getText() : '===';
  const compare = (a: Value, b: Value): Truth => {
    if (a.kind !== 'constant') return b.kind === 'constant' ? compare(b, a) : undefined;
    if (b.kind !== 'constant') return a.value == null && truthOfValue(b) ? false : undefined;
    if (a.value === b.value) return true;
    return a.value == null && b.value == null ? operator.length === 2 : false;
  };
  return agreed(evaluation.valuesOf(left, frame).flatMap((a) => others.map((b) => compare(a, b))));
}

export function asValues(truth: Truth): readonly Value[] {
  return truth === undefined ? UNKNOWN : constant(truth);
}

export function agreed([first, ...others]: readonly Truth[]): Truth {
  return others.every((each) => each === first) ? first : undefined;
}
