import { lazyRequire } from '../lang/lazily.js';

const cookies = lazyRequire<typeof import('cookie')>('cookie');

/** Values travel as they are, as in a servlet container: one that a cookie cannot hold is refused, not encoded. */
const verbatim = (value: string): string => value;

/** A cookie that came with a request, or one to add to a response. */
export class Cookie {
  readonly #name: string;
  #value: string;
  #maxAge = -1;
  #path: string | null = null;
  #domain: string | null = null;
  #secure = false;
  #httpOnly = false;
  readonly #attributes = new Map<string, string>();

  constructor(name: string, value: string | null) {
    this.#name = name;
    this.#value = value ?? '';
  }

  /** @internal The cookies of a `Cookie` header in their order, repeated names included. */
  static parseAll(header: string): Cookie[] {
    return header
      .split(';')
      .flatMap((pair) => Object.entries(cookies().parse(pair, { decode: verbatim })))
      .map(([name, value]) => new Cookie(name, value ?? ''));
  }

  getName(): string {
    return this.#name;
  }

  getValue(): string {
    return this.#value;
  }

  setValue(value: string): void {
    this.#value = value;
  }

  getMaxAge(): number {
    return this.#maxAge;
  }

  /** In seconds. Zero deletes the cookie; a negative age, the default, keeps it until the browser closes. */
  setMaxAge(seconds: number): void {
    this.#maxAge = seconds;
  }

  getPath(): string | null {
    return this.#path;
  }

  setPath(path: string | null): void {
    this.#path = path;
  }

  getDomain(): string | null {
    return this.#domain;
  }

  setDomain(domain: string | null): void {
    this.#domain = domain;
  }

  getSecure(): boolean {
    return this.#secure;
  }

  setSecure(secure: boolean): void {
    this.#secure = secure;
  }

  isHttpOnly(): boolean {
    return this.#httpOnly;
  }

  setHttpOnly(httpOnly: boolean): void {
    this.#httpOnly = httpOnly;
  }

  /** Sets any other attribute, such as `SameSite`. An empty value writes the name alone. */
  setAttribute(name: string, value: string): void {
    if (/[;\p{Cc}]/u.test(name + value))
      throw new TypeError(`Invalid cookie attribute ${JSON.stringify(name)}`);
    this.#attributes.set(name, value);
  }

  /** The value of a `Set-Cookie` header. */
  toString(): string {
    const maxAge = this.#maxAge;
    const standard = cookies().serialize(this.#name, this.#value, {
      encode: verbatim,
      maxAge: maxAge > 0 ? maxAge : undefined,
      expires: maxAge < 0 ? undefined : new Date(maxAge === 0 ? 10_000 : Date.now() + maxAge * 1000),
      domain: this.#domain ?? undefined,
      path: this.#path ?? undefined,
      secure: this.#secure,
      httpOnly: this.#httpOnly,
    });
    return [standard, ...Array.from(this.#attributes, ([name, value]) => name + (value && `=${value}`))].join(
      '; ',
    );
  }
}
