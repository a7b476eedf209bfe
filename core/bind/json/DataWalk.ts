import type { Limits } from '../../lang/Limits.js';
import { formatPropertyPath } from '../beans/PropertyPath.js';
import type { MissingMember } from '../beans/readProperty.js';
import type { HeapTab } from '../convert/HeapTab.js';
import { nodesOf } from '../convert/nodesOf.js';
import { qualifiedNameOf, type TypeDescriptor } from '../type/TypeDescriptor.js';
import { checkStructure } from './checkStructure.js';
import { JsonReadException, markIncomplete } from './JsonReadException.js';

export type DataKey = string | number;

/** More than a client is helped by, and few enough to keep. */
const MOST_MISSING = 1000;
/** What a failed try at a union's option costs beyond its steps, counted in steps. */
const COST_OF_FAILURE = 20;

/** Where the mapping of one body stands: the path, what it has used up, and the errors that it raises there. */
export class DataWalk {
  readonly path: DataKey[] = [];
  /** The same with the names that the classes have. A wrapper, which only the document has, has none. */
  readonly names: (DataKey | null)[] = [];
  /** A measure of the work done so far. */
  steps = 0;
  /** How many of the enclosing values are only being tried as an option of a union, and may be needed again. */
  trials = 0;
  readonly #limits: Limits;
  readonly #tab: HeapTab;
  /** The required members that are left for a constraint to report. There is no list if nothing will validate. */
  readonly #missing: MissingMember[] | undefined;
  #firstMissing: JsonReadException | undefined;
  /** Shared with the walks of the parts that a deserializer hands on. */
  readonly #made: { objects: number };
  readonly #isPart: boolean;
  #wasted = 0;

  constructor(
    limits: Limits,
    isJudged: boolean,
    tab: HeapTab,
    readonly isXml: boolean,
    whole?: DataWalk,
  ) {
    this.#made = whole ? whole.#made : { objects: 0 };
    this.#isPart = whole !== undefined;
    this.#tab = tab;
    this.#limits = limits;
    this.#missing = isJudged ? [] : undefined;
  }

  /** For a part that a deserializer hands on. It counts against the same limits. */
  forPart(isJudged: boolean): DataWalk {
    return new DataWalk(this.#limits, isJudged, this.#tab, false, this);
  }

  /** Whether nobody will read the current value again, so that what is made of it may take its place. */
  get mayUseUp(): boolean {
    return this.trials === 0 && !this.#isPart;
  }

  /** @throws the refusal of a request for which there is no room, as often as it is asked */
  pay(): void {
    this.#tab.pay();
  }

  /** Counts the work of looking at a text. */
  read(text: string): void {
    this.steps += text.length >> 6;
  }

  keysOf(data: object): string[] {
    const keys = Object.keys(data);
    this.steps += keys.length;
    return keys;
  }

  /** The `1,` that makes a `Date` is no node of the body's, but takes more memory than one. */
  count(value: unknown): unknown {
    checkStructure(0, (this.#made.objects += nodesOf(value)), this.#limits);
    this.#tab.addValue(value);
    this.#tab.pay();
    return value;
  }

  /** A finished object may hold far more than was sent for it. */
  weigh(object: unknown, sent: object): unknown {
    if (object instanceof Promise) return this.#weighLater(object, sent);
    this.#tab.addObject(object as object, sent);
    this.#tab.pay();
    return object;
  }

  async #weighLater(object: Promise<unknown>, sent: object): Promise<unknown> {
    return this.weigh(await object, sent);
  }

  /** Returns the way back to here from a failed try. Unions within unions could otherwise be tried without end. */
  mark(): (error: unknown) => void {
    const [depth, objects, trials, steps] = [this.path.length, this.#made.objects, this.trials, this.steps];
    return (error) => {
      if (!(error instanceof JsonReadException) || this.#isSpent) throw error;
      this.#wasted += this.steps - steps + COST_OF_FAILURE;
      [this.path.length, this.#made.objects, this.trials, this.steps] = [depth, objects, trials, steps];
      if (this.#isSpent)
        throw this.failure(
          `The body fits its unions too badly: limits.bodyNodes is ${this.#limits.bodyNodes}`,
        );
    };
  }

  get #isSpent(): boolean {
    return this.#wasted > this.#limits.bodyNodes || this.#made.objects > this.#limits.bodyNodes;
  }

  /** Reports a required member of the current object, at once unless validation may have more to say about it. */
  lacks(name: string, type: TypeDescriptor | undefined, failure: () => JsonReadException): void {
    if (!this.#missing || this.trials > 0) throw failure();
    if (this.#missing.length >= MOST_MISSING) throw this.#firstMissing;
    this.#firstMissing ??= failure();
    this.#missing.push({
      keys: [...this.names.slice(0, this.path.length).filter((each) => each !== null), name],
      type,
    });
  }

  /** The finished value, unless it lacks something. */
  conclude(value: unknown): unknown {
    if (this.#firstMissing) throw markIncomplete(this.#firstMissing, { value, missing: this.#missing! });
    return value;
  }

  /** A constructor or setter has thrown, which may be only because something is missing. */
  refusal(type: TypeDescriptor, cause: unknown, key?: DataKey): JsonReadException {
    if (cause instanceof JsonReadException) return cause;
    const reason = cause instanceof Error ? `: ${cause.message}` : '';
    return (
      this.#firstMissing ??
      this.failure(`Cannot construct instance of \`${type.getName()}\`${reason}`, key, cause)
    );
  }

  mismatch(data: unknown, type: TypeDescriptor, cause?: unknown, key?: DataKey): JsonReadException {
    const problem = `Cannot deserialize value of type \`${qualifiedNameOf(type)}\` from ${describeData(data)}`;
    return this.failure(problem + (cause instanceof Error ? `: ${cause.message}` : ''), key, cause);
  }

  /** An error about the current value, or with a `key` about that member of it. */
  failure(problem: string, key?: DataKey, cause?: unknown): JsonReadException {
    const keys = key === undefined ? this.path : [...this.path, key];
    const path = formatPropertyPath(
      keys.map((each) => ({ key: String(each), indexed: typeof each === 'number' })),
    );
    return new JsonReadException(problem, path || undefined, cause);
  }
}

function describeData(data: unknown): string {
  if (typeof data === 'string') return `String "${data.length > 100 ? `${data.slice(0, 100)}…` : data}"`;
  if (typeof data !== 'object' || data === null) return String(data);
  return Array.isArray(data) ? 'Array value' : 'Object value';
}
