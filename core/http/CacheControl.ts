const DIRECTIVE_ORDER = [
  'max-age',
  'no-cache',
  'no-store',
  'must-revalidate',
  'no-transform',
  'public',
  'private',
  'proxy-revalidate',
  's-maxage',
  'stale-if-error',
  'stale-while-revalidate',
  'immutable',
] as const;

type Directive = (typeof DIRECTIVE_ORDER)[number];

/** Builds a `Cache-Control` value. Every duration is in seconds. */
export class CacheControl {
  readonly #directives = new Map<Directive, string>();

  static empty(): CacheControl {
    return new CacheControl();
  }

  static maxAge(seconds: number): CacheControl {
    return new CacheControl().#with('max-age', seconds);
  }

  static noCache(): CacheControl {
    return new CacheControl().#with('no-cache');
  }

  static noStore(): CacheControl {
    return new CacheControl().#with('no-store');
  }

  mustRevalidate(): this {
    return this.#with('must-revalidate');
  }

  noTransform(): this {
    return this.#with('no-transform');
  }

  cachePublic(): this {
    return this.#with('public');
  }

  cachePrivate(): this {
    return this.#with('private');
  }

  proxyRevalidate(): this {
    return this.#with('proxy-revalidate');
  }

  sMaxAge(seconds: number): this {
    return this.#with('s-maxage', seconds);
  }

  staleIfError(seconds: number): this {
    return this.#with('stale-if-error', seconds);
  }

  staleWhileRevalidate(seconds: number): this {
    return this.#with('stale-while-revalidate', seconds);
  }

  immutable(): this {
    return this.#with('immutable');
  }

  /** Null when there is no directive. */
  getHeaderValue(): string | null {
    return DIRECTIVE_ORDER.flatMap((directive) => this.#directives.get(directive) ?? []).join(', ') || null;
  }

  #with(directive: Directive, seconds?: number): this {
    this.#directives.set(
      directive,
      seconds === undefined ? directive : `${directive}=${Math.floor(seconds)}`,
    );
    return this;
  }
}
