import { type Class, isPlainObject } from '../../lang/types.js';
import { ConversionFailedException } from '../exceptions/ConversionFailedException.js';
import { factsOf, optionsOf, type TypeDescriptor } from '../type/TypeDescriptor.js';
import { asDeclared } from './asDeclared.js';
import type { Bean } from './BeanProperty.js';
import { BeanType } from './BeanType.js';
import type { Path } from './FormObjects.js';
import { ObjectOptions, sentKeysOf } from './ObjectOptions.js';
import { formatPropertyPath, LIST_INDEX, type PathSegment } from './PropertyPath.js';

interface Sent {
  readonly segments: Path;
  readonly values: readonly unknown[];
}

/** The fields of a form that lie at or below one path. They are sorted into children only if somebody asks. */
class Branch {
  readonly #fields: Sent[];
  readonly #depth: number;
  #children: Map<string, Branch> | undefined;

  constructor(fields: Sent[], depth: number) {
    this.#fields = fields;
    this.#depth = depth;
  }

  get value(): unknown {
    return this.#fields.findLast(({ segments }) => segments.length === this.#depth)?.values[0];
  }

  get children(): ReadonlyMap<string, Branch> {
    if (this.#children) return this.#children;
    const children = new Map<string, Branch>();
    for (const field of this.#fields) {
      const key = field.segments[this.#depth]?.key;
      if (key === undefined) continue;
      if (children.has(key)) children.get(key)!.#fields.push(field);
      else children.set(key, new Branch([field], this.#depth + 1));
    }
    return (this.#children = children);
  }
}

/** The literal member of a union is missing, or names none of its options. */
export class UnknownOptionException extends ConversionFailedException {
  constructor(
    readonly tagField: string,
    readonly tagValue: unknown,
    expected: string,
  ) {
    super(`Expected one of [${expected}]`);
  }
}

/** Tells from all of a form's fields which option of a union it has at a path. */
export class FormOptions {
  readonly #sent: ReadonlyMap<string, Sent>;
  #root: Branch | undefined;

  constructor(sent: ReadonlyMap<string, Sent>) {
    this.#sent = sent;
  }

  /** Without a tag in the form, the object that is `present` keeps its own. Any type but a union is its only option. */
  choose(union: TypeDescriptor, path: Path, next?: PathSegment, present?: unknown): TypeDescriptor {
    if (factsOf(union).structure?.kind !== 'union') return union;
    const list = optionsOf(union).find((each) => each.getType() === Array);
    if (list && next?.indexed && LIST_INDEX.test(next.key)) return list;

    const options = ObjectOptions.of(union);
    const { tag } = options;
    this.#root ??= new Branch([...this.#sent.values()], 0);
    const children = path.reduce<Branch | undefined>(
      (at, { key }) => at?.children.get(key),
      this.#root,
    )?.children;
    const sent = tag === undefined ? undefined : children?.get(tag)?.value;
    const kept =
      sent === undefined && options.all.find((option) => tag && isOptionOf(union, option, present));
    const [option] = kept ? [kept] : options.candidates(sentKeysOf(children ?? new Set()), sent);
    if (option) return option;
    if (tag === undefined) throw new ConversionFailedException(`${union.getName()} has no such member`);
    const field = formatPropertyPath([...path, { key: tag, indexed: false }]);
    throw new UnknownOptionException(field, sent ?? '', options.tagValues);
  }
}

/** Whether a value that was there before the form is of the given option of its union. */
export function isOptionOf(union: TypeDescriptor, option: TypeDescriptor, value: unknown): boolean {
  if (option.getType() !== Object) return value instanceof (option.getType() as Class);
  const options = ObjectOptions.of(union);
  if (!isPlainObject(value) || options.tag === undefined)
    return isPlainObject(value) && options.all.length === 1;
  const tagValue = asDeclared((value as Bean)[options.tag], BeanType.of(option)?.property(options.tag)?.type);
  return options.candidates(sentKeysOf(new Set(Object.keys(value))), tagValue)[0] === option;
}
