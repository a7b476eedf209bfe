import { fromJava } from '../../../core/bind/validation/constraints/builtIn/javaPattern.js';
import { CASCADE } from '../../../core/bind/validation/constraints/ConstraintWalk.js';
import { beanRulesOf } from '../../../core/bind/validation/constraints/BeanRules.js';
import { Default, type Group, runsFor } from '../../../core/bind/validation/constraints/groups.js';
import type { Rule, ValueRules } from '../../../core/bind/validation/constraints/Rule.js';
import { type Class, listOf } from '../../../core/lang/types.js';
import type { JsonSchema } from './JsonSchema.js';

/** The constraints that apply to one value of a request. Those that no `@Valid` reaches are not among them. */
export class Checks {
  static readonly NONE = new Checks([], []);

  /** Whether the constraints of the value's own class apply. */
  readonly cascades: boolean;
  readonly #places: readonly ValueRules[];
  readonly #rules: readonly Rule[];

  /** `implied` are the groups that a class's `@GroupSequence` puts in the place of `Default`. */
  constructor(
    places: readonly ValueRules[],
    readonly groups: readonly Group[],
    readonly implied: readonly Group[] = [],
  ) {
    const asked = new Set([...expand(groups), ...implied]);
    const withParts = (rule: Rule): Rule[] => [rule, ...rule.parts.flatMap(withParts)];
    this.#places = places;
    this.cascades = places.some((each) => each.cascades);
    this.#rules = places
      .flatMap((each) => each.rules)
      .filter((rule) => rule.groups.some((group) => asked.has(group)))
      .flatMap(withParts)
      // Only a built-in constraint has a test, and a known meaning.
      .filter((rule) => rule.test);
  }

  ofElements(): Checks {
    if (this.#places.length === 0) return this;
    const places = this.#places.flatMap(({ elements }) => elements ?? []);
    return new Checks(this.cascades ? [...places, CASCADE] : places, this.groups, this.implied);
  }

  ofMember(owner: unknown, member: string): Checks {
    const rules = this.cascades && typeof owner === 'function' ? beanRulesOf(owner as Class) : null;
    if (!rules) return Checks.NONE;
    const stages = expand(this.groups).includes(Default) ? (rules.defaultStages ?? []) : [];
    const places = rules.members.filter(({ name }) => name === member);
    return new Checks(
      places,
      this.groups,
      stages.flatMap((stage) => [...stage]),
    );
  }

  refuses(value: unknown): boolean {
    return this.#rules.some((rule) => !rule.test!(value));
  }

  get admitsOnlyNull(): boolean {
    return this.#rules.some(({ code }) => code === 'Null');
  }

  applyTo(schema: JsonSchema): JsonSchema {
    // Of two patterns, tools show only the first.
    const rules = this.#rules.toSorted(
      (a, b) => Number(a.code === 'NotBlank') - Number(b.code === 'NotBlank'),
    );
    return rules.reduce((result, rule) => tighten(result, keywordsOf(rule, schema.type)), schema);
  }
}

function expand(groups: readonly Group[]): Group[] {
  return runsFor(groups).flatMap((run) => run.flatMap((stage) => [...stage]));
}

const SIZES: Readonly<Record<string, string>> = { string: 'Length', array: 'Items', object: 'Properties' };

/** Nothing for what JSON Schema cannot say, such as `@Past`. */
function keywordsOf({ code, attributes }: Rule, type: JsonSchema['type']): JsonSchema {
  const size = SIZES[String(type)];
  const { min, max, value, inclusive, integer } = attributes;
  if (size && code === 'NotEmpty') return { [`min${size}`]: 1 };
  if (size && code === 'Size')
    return { [`min${size}`]: min || undefined, [`max${size}`]: max === 2 ** 31 - 1 ? undefined : max };
  if (type === 'string') {
    if (code === 'NotBlank') return { minLength: 1, pattern: '\\S' };
    if (code === 'Pattern') return { pattern: patternOf(attributes) };
    if (code === 'Email')
      return { format: 'email', pattern: attributes.regexp === '.*' ? undefined : patternOf(attributes) };
  }
  if (type === 'boolean' && code.startsWith('Assert')) return { enum: [code === 'AssertTrue'] };
  if (type !== 'number' && type !== 'integer') return {};

  const isOpen = inclusive === false || code === 'Positive' || code === 'Negative';
  if (/Min$|^Positive/.test(code)) return { [isOpen ? 'exclusiveMinimum' : 'minimum']: Number(value ?? 0) };
  if (/Max$|^Negative/.test(code)) return { [isOpen ? 'exclusiveMaximum' : 'maximum']: Number(value ?? 0) };
  const limit = 10 ** Number(integer);
  return code === 'Digits' ? { exclusiveMinimum: -limit, exclusiveMaximum: limit } : {};
}

function patternOf({ regexp, flags }: Rule['attributes']): string | undefined {
  const hasFlags = listOf(flags).length > 0 || (regexp instanceof RegExp && /[imsv]/.test(regexp.flags));
  if (hasFlags) return undefined;
  return regexp instanceof RegExp ? anchored(regexp.source) : wholePatternOf(String(regexp));
}

/** An expression in Java's syntax as a `pattern`, which has no flags. It stays as written where that means the same. */
export function wholePatternOf(java: string): string | undefined {
  try {
    const { source, flags } = fromJava(java, '');
    if (flags !== 'u') return undefined;
    const isCommon = !/\\[^\\dDwWsSbBtnr.+*?^$|/()[\]{}]/.test(java) && new RegExp(java, 'u');
    return anchored(
      isCommon ? java : source.replace(/\\u\{(\w{1,4})\}/g, (_, hex: string) => `\\u${hex.padStart(4, '0')}`),
    );
  } catch {
    return undefined;
  }
}

function anchored(source: string): string {
  return source.includes('|') ? `^(?:${source})$` : `^${source.replace(/^\^|(?<!\\)\$$/g, '')}$`;
}

/** Both have to hold. */
export function tighten(schema: JsonSchema, keywords: JsonSchema): JsonSchema {
  const result = { ...schema };
  for (const [keyword, value] of Object.entries(keywords)) {
    const old = result[keyword];
    if (value === undefined || value === old) continue;
    if (typeof old === 'number' && /min|max/i.test(keyword))
      result[keyword] = (/min/i.test(keyword) ? Math.max : Math.min)(old, value as number);
    else if (keyword === 'pattern' && old) result.allOf = [...(result.allOf ?? []), { pattern: value }];
    else result[keyword] = value;
  }
  return result;
}
