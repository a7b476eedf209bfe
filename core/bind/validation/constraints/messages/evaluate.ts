import type { Expression, Node } from 'acorn';
import { BoundedCache } from '../../../../lang/BoundedCache.js';
import libraries from '../../../../lang/libraries.cjs';
import type { Locale } from '../../../../lang/Locale.js';
import { readProperty } from '../../../beans/readProperty.js';
import { show } from '../../ObjectError.js';

type Variables = Readonly<Record<string, unknown>>;

const WORDS: Readonly<Record<string, string>> = {
  eq: '==',
  ne: '!=',
  lt: '<',
  gt: '>',
  le: '<=',
  ge: '>=',
  and: '&&',
  or: '||',
  not: '!',
  empty: 'void',
};

const OPERATORS: Readonly<Record<string, (a: number, b: number) => unknown>> = {
  '==': (a, b) => (a ?? null) === (b ?? null),
  '!=': (a, b) => (a ?? null) !== (b ?? null),
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  '+': (a, b) => Number(a) + Number(b),
  '-': (a, b) => Number(a) - Number(b),
  '*': (a, b) => Number(a) * Number(b),
  '/': (a, b) => Number(a) / Number(b),
  '&&': (a, b) => a && b,
  '||': (a, b) => a || b,
};

/** Jakarta's expression language reads as JavaScript once its words are operators. Nothing is run as code. */
const parsed = new BoundedCache((source: string): Node => {
  const text = source.replace(/'[^']*'|"[^"]*"|\.?\w+/g, (word) =>
    Object.hasOwn(WORDS, word) ? WORDS[word]! : word,
  );
  const node = libraries.acorn().parseExpressionAt(text, 0, { ecmaVersion: 'latest' });
  return /^[\s)]*$/.test(text.slice(node.end)) ? node : unsupported();
}, 512);

/**
 * The value of the inside of a `${…}`: variables, their properties, operators and `formatter.format`. For anything
 * else there is none, as Hibernate Validator calls no methods either.
 */
export function evaluate(
  source: string,
  variables: Variables,
  locale: () => Locale,
): { value: unknown } | null {
  function valueOf(given: Node): unknown {
    const node = given as Expression;
    switch (node.type) {
      case 'Literal':
        return node.value;
      case 'Identifier':
        return Object.hasOwn(variables, node.name) ? variables[node.name] : unsupported();
      case 'MemberExpression': {
        const key = node.computed ? valueOf(node.property) : (node.property as { name: string }).name;
        return readProperty(valueOf(node.object), [show(key)]).value;
      }
      case 'ConditionalExpression':
        return valueOf(valueOf(node.test) ? node.consequent : node.alternate);
      case 'BinaryExpression':
      case 'LogicalExpression':
        return (OPERATORS[node.operator] ?? unsupported)(
          valueOf(node.left) as number,
          valueOf(node.right) as number,
        );
      case 'UnaryExpression':
        return applyUnary(node.operator, valueOf(node.argument));
      case 'CallExpression':
        if (!isFormat(node.callee)) return unsupported();
        return format(node.arguments.map(valueOf), locale());
      default:
        return unsupported();
    }
  }
  try {
    return { value: valueOf(parsed.get(source)) };
  } catch {
    return null;
  }
}

function isFormat(callee: Node): boolean {
  const { object, property } = callee as { object?: { name?: string }; property?: { name?: string } };
  return object?.name === 'formatter' && property?.name === 'format';
}

function applyUnary(operator: string, value: unknown): unknown {
  if (operator === '!') return !value;
  if (operator === '-') return -Number(value);
  if (operator !== 'void') return unsupported();
  const { length, size = length } = (value ?? '') as { length?: number; size?: number };
  return size === 0;
}

/** Java's `%s`, `%d` and `%f`, with an index, grouping and a precision. */
function format([pattern, ...args]: unknown[], locale: Locale): string {
  let next = 0;
  return show(pattern).replace(/%(?:(\d+)\$)?(,)?(?:\.(\d+))?(.)/g, (_, index, grouping, precision, kind) => {
    if (kind === '%') return '%';
    const value = args[index ? Number(index) - 1 : next++] ?? null;
    if (kind === 's' || value === null) return show(value).slice(0, precision);
    if (kind !== 'd' && kind !== 'f') return unsupported();
    const digits = kind === 'd' ? 0 : Number(precision ?? 6);
    const options = {
      minimumFractionDigits: digits,
      maximumFractionDigits: digits,
      useGrouping: Boolean(grouping),
    };
    return new Intl.NumberFormat(locale.toLanguageTag(), options).format(show(value) as `${number}`);
  });
}

function unsupported(): never {
  throw new SyntaxError('Unsupported expression');
}
