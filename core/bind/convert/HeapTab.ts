import { isPlainObject } from '../../lang/types.js';
import { nodesOf } from './nodesOf.js';

/** Takes so many bytes from a request's budget, or throws the request's refusal. */
export type Charge = (bytes: number) => void;

const hasOwn = Object.prototype.hasOwnProperty;

const NODE = 64;
const EMPTY_LIST = 16;
const EMPTY_TABLE = 200;
const CLASS_FIELD = 12;
/** Plain data that is given many members one by one becomes a hash table. */
const PLAIN_FIELD = 40;

/** Most requests stay below these, and so are neither weighed nor charged. */
const FREE_OBJECTS = 16;
const LEAST_CHARGE = 16 * 1024;

/**
 * The heap that declared types add to a request, which its text does not tell: a `1` becomes a decimal, and a `{}` an
 * object with all its initial values.
 */
export class HeapTab {
  readonly #charge: Charge | undefined;
  #objects = 0;
  #owed = 0;

  constructor(charge?: Charge) {
    this.#charge = charge;
  }

  /** For what was made from a single value. */
  addValue(value: unknown): void {
    this.#owed += nodesOf(value) * NODE;
  }

  /** For a finished object. The members that are in `sent` have been paid for with their text. */
  addObject(object: object, sent?: object): void {
    if (++this.#objects <= FREE_OBJECTS || object === sent) return;
    if (!sent) this.#owed += NODE;
    let field: number | undefined;
    for (const key in object) {
      if ((sent && hasOwn.call(sent, key)) || !hasOwn.call(object, key)) continue;
      field ??= isPlainObject(object) ? PLAIN_FIELD : CLASS_FIELD;
      this.#owed += field + weightOf(Reflect.get(object, key));
    }
  }

  /** @throws the refusal of a request for which there is no room */
  pay(): void {
    const owed = this.#owed;
    if (owed < LEAST_CHARGE) return;
    this.#charge?.(owed);
    this.#owed = 0;
  }
}

function weightOf(initial: unknown): number {
  if (typeof initial !== 'object' || initial === null) return 0;
  if (Array.isArray(initial)) return EMPTY_LIST;
  return initial instanceof Map || initial instanceof Set ? EMPTY_TABLE : nodesOf(initial) * NODE;
}
