import { andThen, isPromiseLike } from '../../lang/types.js';
import { isBeanClass } from '../beans/BeanProperty.js';
import { findChoice, isChoice, parseChoice } from '../convert/choices.js';
import { type ConversionService, hasOwnParser } from '../convert/ConversionService.js';
import { firstThatFits, optionsForText } from '../convert/unionOptions.js';
import { factsOf, Integer, type TypeDescriptor, Long, UUID } from '../type/TypeDescriptor.js';
import type { DataKey, DataWalk } from './DataWalk.js';
import { readScalar, type Scalar } from './readScalar.js';
import { valueTypeOf } from '../../value/valueTypes.js';
import { NumberLiteral } from '../../value/ValueType.js';
import { requireValue } from '../convert/requireValue.js';

/** Gives the number at a path as the body spelt it, so that a string field receives `1.50` and not `1.5`. */
export type LiteralSource = (path: readonly DataKey[], value: number) => string | Promise<string>;

/** What JSON writes a type as, where it has a kind of value for it. */
const KINDS = new Map<unknown, readonly string[]>([
  [String, ['string']],
  [Number, ['number']],
  [Integer, ['number']],
  [BigInt, ['number', 'bigint']],
  [Long, ['number', 'bigint']],
  [UUID, ['string']],
  [Boolean, ['boolean']],
]);

/** Maps the texts, numbers and booleans of one body. */
export class ScalarMapper {
  readonly #walk: DataWalk;
  readonly #conversionService: ConversionService;
  readonly #literalAt: LiteralSource | undefined;

  /** A format that has only text, as XML does, has no `literalAt`. */
  constructor(walk: DataWalk, conversionService: ConversionService, literalAt: LiteralSource | undefined) {
    this.#walk = walk;
    this.#conversionService = conversionService;
    this.#literalAt = literalAt;
  }

  map(data: Scalar, descriptor: TypeDescriptor): unknown {
    const { type, structure } = factsOf(descriptor);
    if (typeof data === 'string') this.#walk.read(data);
    if (structure?.kind === 'union') return this.#mapToOption(data, descriptor);
    // `[1]` must not pass for a `string[]` where the union has a `number[]` as well.
    if (this.#walk.trials > 0 && this.#isCoercion(data, descriptor))
      throw this.#walk.mismatch(data, descriptor);
    if (type === String) return typeof data === 'number' ? this.spelling(data) : String(data);
    if (valueTypeOf(type)) return this.mapValue(data, descriptor);
    if (type !== Boolean || typeof data !== 'number') return this.#convert(data, descriptor);
    return andThen(this.spelling(data), (literal) => {
      // 1 counts as true, but 1.0 does not.
      if (/[.e]/i.test(literal)) throw this.#walk.mismatch(data, descriptor);
      return this.#convert(data, descriptor);
    });
  }

  /** Makes a Temporal value, which may also come as a list of numbers, or a decimal. */
  mapValue(data: Scalar | readonly unknown[], descriptor: TypeDescriptor): unknown {
    const type = valueTypeOf(descriptor.getType())!;
    if (typeof data === 'boolean') throw this.#walk.mismatch(data, descriptor);
    const read = (given: string | NumberLiteral | readonly unknown[]): unknown => {
      let value: unknown;
      try {
        value = given === '' ? null : requireValue(type.read(given), type);
      } catch (cause) {
        throw this.#walk.mismatch(data, descriptor, cause);
      }
      return this.#walk.count(value);
    };
    if (typeof data === 'string') return this.#convertOr(data, descriptor, () => read(data.trim()));
    if (typeof data === 'object') return read(data);
    const spelling = typeof data === 'number' ? this.spelling(data) : String(data);
    return andThen(spelling, (literal) => read(new NumberLiteral(literal)));
  }

  /** A converter of the application's comes first, but may be meant only for forms. */
  #convertOr(text: string, descriptor: TypeDescriptor, otherwise: () => unknown): unknown {
    if (!hasOwnParser(this.#conversionService, descriptor.getType())) return otherwise();
    let value: unknown;
    try {
      value = this.#conversionService.convert(text, descriptor);
    } catch {
      return otherwise();
    }
    const count = (made: unknown): unknown => this.#walk.count(made ?? null);
    return isPromiseLike(value) ? Promise.resolve(value).then(count, otherwise) : count(value);
  }

  spelling(value: number): string | Promise<string> {
    return this.#literalAt?.(this.#walk.path, value) ?? String(value);
  }

  #isCoercion(data: Scalar, type: TypeDescriptor): boolean {
    if (!isChoice(type))
      return this.#literalAt !== undefined && KINDS.get(type.getType())?.includes(typeof data) === false;
    const found = findChoice(String(data), type);
    return found === undefined || (this.#literalAt !== undefined && !isSpeltAs(data, found, type));
  }

  /** Only where no option takes a value as it is are the coercions tried. */
  #mapToOption(data: Scalar, union: TypeDescriptor): unknown {
    const scalars = optionsForText(union).filter((each) => !each.isCollection());
    const exact = scalars.filter((each) => !this.#isCoercion(data, each));
    return firstThatFits(
      [...exact, ...scalars.filter((each) => !exact.includes(each))],
      (option) => this.map(data, option),
      this.#walk.mark(),
      () => this.#walk.mismatch(data, union),
    );
  }

  #convert(data: Scalar, descriptor: TypeDescriptor): unknown {
    const type = descriptor.getType();
    let value: unknown;
    try {
      value = isChoice(descriptor) ? readChoice(data, descriptor) : readScalar(data, type);
      if (value === undefined && isBeanClass(type) && this.#conversionService.canConvert(descriptor))
        value = this.#conversionService.convert(String(data), descriptor) ?? null;
    } catch (cause) {
      throw this.#walk.mismatch(data, descriptor, cause);
    }
    if (value === undefined) throw this.#walk.mismatch(data, descriptor);
    if (typeof value !== 'object') return value;
    return isPromiseLike(value) ? this.#await(value, data, descriptor) : this.#walk.count(value);
  }

  async #await(converted: PromiseLike<unknown>, data: Scalar, descriptor: TypeDescriptor): Promise<unknown> {
    let value: unknown;
    try {
      value = await converted;
    } catch (cause) {
      throw this.#walk.mismatch(data, descriptor, cause);
    }
    return this.#walk.count(value ?? null);
  }
}

/** `1` and `'1'` may both be among the literals. A numeric enum's number is none: it goes by name. */
function readChoice(data: Scalar, type: TypeDescriptor): unknown {
  const { structure } = factsOf(type);
  return structure?.kind === 'choice' && structure.names.get(data) === data
    ? data
    : parseChoice(String(data), type);
}

function isSpeltAs(data: Scalar, found: Scalar, type: TypeDescriptor): boolean {
  const { structure } = factsOf(type);
  if (structure?.kind !== 'choice' || structure.constants) return typeof data === 'string';
  return structure.names.has(data) || (typeof found === 'bigint' && typeof data === 'number');
}
