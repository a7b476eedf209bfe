import { memoize } from '../../lang/lazily.js';
import { isPromiseLike } from '../../lang/types.js';
import { ConversionFailedException } from '../exceptions/ConversionFailedException.js';
import {
  elementAt,
  factsOf,
  Integer,
  optionsOf,
  type TypeDescriptor,
  Long,
  UUID,
} from '../type/TypeDescriptor.js';
import { isChoice } from './choices.js';

const TEXT_ORDER: readonly unknown[] = [String, UUID, Integer, Number, Long, BigInt, Boolean];

/** The order in which text is tried against a union: literals, a string if it admits one, and lists last. */
export const optionsForText = memoize((union: TypeDescriptor): readonly TypeDescriptor[] => {
  const rank = (option: TypeDescriptor): number => {
    if (isChoice(option)) return -1;
    const position = TEXT_ORDER.indexOf(option.getType());
    return position >= 0 ? position : TEXT_ORDER.length + Number(option.isCollection());
  };
  return [...optionsOf(union)].sort((a, b) => rank(a) - rank(b));
});

/**
 * The result of the first option for which `attempt` neither throws nor rejects. `onFailure` sees each error, and
 * ends the search by throwing. If all fail, the error is that of `whenNone`, which is given the first.
 */
export function firstThatFits(
  options: readonly TypeDescriptor[],
  attempt: (option: TypeDescriptor) => unknown,
  onFailure: (error: unknown) => void,
  whenNone: (first: unknown) => unknown,
): unknown {
  const failures: unknown[] = [];
  const next = (): unknown => {
    const option = options[failures.length];
    if (!option) throw whenNone(failures[0]);
    const goOn = (error: unknown): unknown => {
      onFailure(error);
      failures.push(error);
      return next();
    };
    let value: unknown;
    try {
      value = attempt(option);
    } catch (error) {
      return goOn(error);
    }
    return isPromiseLike(value) ? Promise.resolve(value).catch(goOn) : value;
  };
  return next();
}

/** Refuses a number of elements that a tuple does not have. Any other list passes. */
export function checkLength(type: TypeDescriptor, length: number): void {
  const { structure } = factsOf(type);
  if (structure?.kind !== 'tuple') return;
  if (length < structure.required)
    throw new ConversionFailedException(`At least ${structure.required} elements are required`);
  if (length > 0 && !elementAt(type, length - 1))
    throw new ConversionFailedException(`At most ${structure.length} elements are allowed`);
}
