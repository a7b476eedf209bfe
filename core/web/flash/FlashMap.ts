import { entriesOf, type MapLike } from '../../lang/types.js';

/**
 * Attributes that one request leaves for another, usually across a redirect. The target's path and query say
 * which request that is, so that a second tab or a background call does not take them first.
 */
export class FlashMap extends Map<string, unknown> {
  #targetRequestPath: string | null = null;
  readonly #targetRequestParams = new Map<string, string[]>();
  #expirationTime = -1;

  put(name: string, value: unknown): void {
    this.set(name, value);
  }

  putAll(attributes: MapLike): void {
    for (const [name, value] of entriesOf(attributes)) this.set(name, value);
  }

  getTargetRequestPath(): string | null {
    return this.#targetRequestPath;
  }

  /** With the context path, or relative to the current request. Null fits any request. */
  setTargetRequestPath(path: string | null): void {
    this.#targetRequestPath = path;
  }

  getTargetRequestParams(): ReadonlyMap<string, readonly string[]> {
    return this.#targetRequestParams;
  }

  /** A parameter that the target's query must have, spelt as it is in the URL. A blank one is ignored. */
  addTargetRequestParam(name: string, value: string): this {
    if (name.trim() && value.trim())
      this.#targetRequestParams.set(name, [...(this.#targetRequestParams.get(name) ?? []), value]);
    return this;
  }

  startExpirationPeriod(seconds: number): void {
    this.#expirationTime = Date.now() + seconds * 1000;
  }

  /** In milliseconds since the epoch, or -1 before the period has started. */
  getExpirationTime(): number {
    return this.#expirationTime;
  }

  setExpirationTime(time: number): void {
    this.#expirationTime = time;
  }

  isExpired(): boolean {
    return this.#expirationTime !== -1 && Date.now() > this.#expirationTime;
  }

  /** Sorts the more exact target first: one with a path, then one with more parameters. */
  compareTo(other: FlashMap): number {
    return (
      Number(other.#targetRequestPath !== null) - Number(this.#targetRequestPath !== null) ||
      other.#targetRequestParams.size - this.#targetRequestParams.size
    );
  }
}
