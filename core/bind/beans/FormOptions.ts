import { type Class, isPlainObject } from '../../lang/types.js';
import { ConversionFailedException } from '../exceptions/ConversionFailedException.js';
import { factsOf, optionsOf, type TypeDescriptor } from '../type/TypeDescriptor.js';
import { asDeclared } from './asDeclared.js';
import type { Bean } from './BeanProperty.js';
import { BeanType } from './BeanType.js';
import type { Path } from './FormObjects.js';
import { ObjectOptions } from './ObjectOptions.js';
import { formatPropertyPath, LIST_INDEX, type PathSegment } from './PropertyPath.js';

interface Sent {
  readonly segments: Path;
  readonly values: readonly unknown[];
}

/** What a form has at one path, and below it. */
interface Node {
  readonly children: Map<string, Node>;
  value?: unknown;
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
  #root: Node | undefined;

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
    const children = path.reduce<Node | undefined>(
      (node, { key }) => node?.children.get(key),
      this.#tree(),
    )?.children;
    const sent = tag === undefined ? undefined : children?.get(tag)?.value;
    const kept =
      sent === undefined && options.all.find((option) => tag && isOptionOf(union, option, present));
    const [option] = kept ? [kept] : options.candidates(() => [...(children?.keys() ?? [])], sent);
    if (option) return option;
    if (tag === undefined) throw new ConversionFailedException(`${union.getName()} has no such member`);
    const field = formatPropertyPath([...path, { key: tag, indexed: false }]);
    throw new UnknownOptionException(field, sent ?? '', options.tagValues);
  }

  #tree(): Node {
    if (this.#root) return this.#root;
    const root: Node = { children: new Map() };
    for (const { segments, values } of this.#sent.values()) {
      let node = root;
      for (const { key } of segments) {
        if (!node.children.has(key)) node.children.set(key, { children: new Map() });
        node = node.children.get(key)!;
      }
      node.value = values[0];
    }
    return (this.#root = root);
  }
}

/** Whether a value that was there before the form is of the given option of its union. */
export function isOptionOf(union: TypeDescriptor, option: TypeDescriptor, value: unknown): boolean {
  if (option.getType() !== Object) return value instanceof (option.getType() as Class);
  const options = ObjectOptions.of(union);
  if (!isPlainObject(value) || options.tag === undefined)
    return isPlainObject(value) && options.all.length === 1;
  const tagValue = asDeclared((value as Bean)[options.tag], BeanType.of(option)?.property(options.tag)?.type);
  return options.candidates(() => Object.keys(value), tagValue)[0] === option;
}
