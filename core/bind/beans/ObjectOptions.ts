import { memoize } from '../../lang/lazily.js';
import { findChoice } from '../convert/choices.js';
import { factsOf, optionsOf, type TypeDescriptor } from '../type/TypeDescriptor.js';
import { BeanType } from './BeanType.js';

type BeanOf = (type: TypeDescriptor) => BeanType | null | undefined;

/** The keys of an object. To count them may take long. */
export interface SentKeys {
  has(key: string): boolean;
  count(): number;
}

export function sentKeysOf(keys: ReadonlySet<string> | ReadonlyMap<string, unknown>): SentKeys {
  return { has: (key) => keys.has(key), count: () => keys.size };
}

/** The options of a union that are made of named values, and the way to tell which of them was sent. */
export class ObjectOptions {
  static readonly of = memoize((union: TypeDescriptor) => new ObjectOptions(union, BeanType.of));

  readonly all: readonly TypeDescriptor[];
  /** The literal member, such as `kind`, in which they differ. */
  readonly tag: string | undefined;

  readonly #beanOf: BeanOf;

  constructor(union: TypeDescriptor, beanOf: BeanOf) {
    this.#beanOf = beanOf;
    this.all = optionsOf(union).filter((each) => each.getType() === Map || beanOf(each)?.isBindable);
    const names = this.all.length > 1 ? beanOf(this.all[0]!)?.properties.map(({ name }) => name) : [];
    this.tag = names?.find((name) => {
      const choices = this.all.map((option) => choicesOf(this.#memberOf(option, name)));
      return !choices.includes(undefined) && new Set(choices).size > 1;
    });
  }

  /**
   * The options that an object may be, given its keys and the value of its tag. Those that would keep most of it come
   * first. With a tag that fits no option, there are none.
   */
  candidates(sent: SentKeys, tagValue: unknown): readonly TypeDescriptor[] {
    const { all, tag } = this;
    const fitting =
      tag === undefined ? all : all.filter((option) => admits(this.#memberOf(option, tag)!, tagValue));
    if (fitting.length < 2) return fitting;
    const scores = new Map(fitting.map((option) => [option, scoreOf(this.#beanOf(option), sent)]));
    return [...fitting].sort((a, b) => scores.get(b)! - scores.get(a)!);
  }

  /** What the tag may be, for a message. */
  get tagValues(): string {
    return this.all.map((option) => choicesOf(this.#memberOf(option, this.tag!))).join(', ');
  }

  #memberOf(option: TypeDescriptor, name: string): TypeDescriptor | undefined {
    return this.#beanOf(option)?.property(name)?.type;
  }
}

function choicesOf(type: TypeDescriptor | undefined): string | undefined {
  const structure = type && factsOf(type).structure;
  return structure?.kind === 'choice' ? [...structure.names.values()].join(', ') : undefined;
}

function admits(type: TypeDescriptor, value: unknown): boolean {
  const { optional, nullable } = factsOf(type);
  if (value == null) return nullable || (value === undefined && optional);
  return typeof value !== 'object' && findChoice(String(value), type) !== undefined;
}

/** The number of keys that an option keeps, and a little less if it lacks a member that is not optional. */
function scoreOf(bean: ReturnType<BeanOf>, sent: SentKeys): number {
  if (!bean || bean.index) return sent.count() - 0.25;
  const kept = bean.properties.filter(({ name }) => sent.has(name));
  const lacksOne = bean.properties.some(
    ({ name, type }) => !sent.has(name) && type && !factsOf(type).optional,
  );
  return kept.length - (lacksOne ? 0.5 : 0);
}
