import { getHeapStatistics } from 'node:v8';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { oldGenerationLimit, oldGenerationSize } from '../../../lang/heapUsage.js';
import { andThen, type Awaitable, classOf, isPlainObject, isPromiseLike } from '../../../lang/types.js';
import { isBeanClass } from '../../beans/BeanProperty.js';

type Result = StandardSchemaV1.Result<unknown>;
type Container = Record<PropertyKey, unknown>;

/** A target with no more values than this cannot cause enough issues to matter. */
const LARGE = 2000;
const HEAP = oldGenerationLimit();
const MILLISECONDS_BETWEEN_LOOKS = 2;
export const TOO_COSTLY = 'is too large to validate in the memory that is left';
const REFUSAL: Result = { issues: [{ message: TOO_COSTLY }] };

/**
 * The last resort for a schema that cannot be told to stop: it ends a validation that is about to fill the heap,
 * and gives one issue in its place. It needs a point at which the library calls back.
 */
export class HeapWatch {
  #usedAtFirst: number | undefined;
  #nextLook = 0;
  /** Whether work that has been started cannot be called off, and takes about as much again to finish. */
  #runsOn: boolean;
  /** One for all: an async schema may have a million branches that each throw it. */
  #ending: Error | undefined;

  constructor(runsOn = false) {
    this.#runsOn = runsOn;
  }

  /** Throws if the validation has to end. */
  check(): void {
    if (this.look()) throw this.#ending!;
  }

  /** Runs a validation that calls `check`. */
  run(validate: () => Awaitable<Result>): Awaitable<Result> {
    const accept = (result: Result): Result => (this.#isFull ? REFUSAL : result);
    const recover = (error: unknown): Result => {
      if (this.#isFull) return REFUSAL;
      throw error;
    };
    try {
      const result = validate();
      return isPromiseLike(result) ? result.then(accept, recover) : accept(result);
    } catch (error) {
      return recover(error);
    }
  }

  /**
   * Runs a validation that never calls back. A large value is first shown whole behind proxies, which look at the
   * heap as it is read. If it passes, it is validated again, so that no proxy reaches the handler.
   */
  probe(value: unknown, validate: (value: unknown) => Awaitable<Result>): Awaitable<Result> {
    if (!isLarge(value)) return this.run(() => validate(value));
    return andThen(
      this.run(() => validate(this.#watched(value as Container, new Map()))),
      (trial) => (trial.issues ? trial : validate(value)),
    );
  }

  #watched(container: Container, proxies: Map<unknown, unknown>): unknown {
    const proxy: Container = new Proxy(container, {
      get: (target, key) => {
        if (key === 'map' && Array.isArray(target)) return this.#mapOf(proxy as unknown as unknown[]);
        if (key !== 'length') {
          if (this.#isFull) this.check();
          this.look();
        }
        const member = target[key];
        if (!isContainer(member) || Object.isFrozen(target)) return member;
        return proxies.get(member) ?? (isLarge(member) ? this.#watched(member, proxies) : member);
      },
    });
    proxies.set(container, proxy);
    return proxy;
  }

  /** A `map` that ends quietly. A throw would abandon the promises that it has made, and leave them to reject. */
  #mapOf(list: unknown[]): unknown {
    return (make: (member: unknown, index: number, list: unknown[]) => unknown, self?: unknown) => {
      const made: unknown[] = [];
      for (let index = 0, { length } = list; index < length && !this.#isFull; index++) {
        made.push(make.call(self, list[index], index, list));
        this.#runsOn ||= made[index] instanceof Promise;
      }
      return made;
    };
  }

  /** Whether the validation has to end. It is cheap enough to call at every step. */
  look(): boolean {
    const now = performance.now();
    if (this.#isFull || now < this.#nextLook) return this.#isFull;
    // A validation that is over within the first interval never pays for the statistics.
    const isFirstCall = this.#nextLook === 0;
    this.#nextLook = now + MILLISECONDS_BETWEEN_LOOKS;
    if (isFirstCall) return false;
    // What can be ended at once need not fear the young generation, which is large and mostly garbage.
    const used = this.#runsOn ? getHeapStatistics().used_heap_size : oldGenerationSize();
    this.#usedAtFirst = Math.min(used, this.#usedAtFirst ?? used);
    const grown = used - this.#usedAtFirst;
    if (used + (this.#runsOn ? grown : 0) < HEAP * 0.7 || grown < HEAP * 0.25) return false;
    this.#ending = new RangeError('The validation would fill the heap');
    return true;
  }

  get #isFull(): boolean {
    return this.#ending !== undefined;
  }
}

/** It stops counting once it knows, so a cycle does no harm. */
export function isLarge(value: unknown): boolean {
  return roomLeft(value, LARGE) < 0;
}

function roomLeft(node: unknown, room: number): number {
  if (Array.isArray(node)) {
    room -= node.length;
    for (let at = 0; at < node.length && room >= 0; at++)
      if (typeof node[at] === 'object') room = roomLeft(node[at], room);
  } else if (isContainer(node)) {
    for (const key in node) {
      if (--room < 0) break;
      const member = node[key];
      if (typeof member === 'object') room = roomLeft(member, room);
    }
  }
  return room;
}

function isContainer(value: unknown): value is Container {
  if (typeof value !== 'object' || value === null) return false;
  return Array.isArray(value) || isPlainObject(value) || isBeanClass(classOf(value));
}
