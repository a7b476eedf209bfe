import libraries from '../lang/libraries.cjs';

/** Values travel as they are, as in Tomcat: one that a cookie cannot hold is refused, not encoded. */
const NOT_IN_VALUE = /[^\x21-\x7e\x80-\xff]|[",;\\]/;
const NOT_IN_ATTRIBUTE = /[^\x20-\x7e]|;/;
const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;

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
    if (!TOKEN.test(name) || NOT_IN_ATTRIBUTE.test(value))
      throw new TypeError(`Invalid cookie attribute ${JSON.stringify(name)}`);
    this.#attributes.set(name.toLowerCase(), value ? `${name}=${value}` : name);
  }

  /** The value of a `Set-Cookie` header. @throws TypeError if the name, the value, the domain or the path is illegal */
  toString(): string {
    const pair = this.#checkedPair();
    const maxAge = this.#maxAge;
    // The library has other ideas of a legal name and value, so it writes only the attributes.
    const [, ...standard] = libraries
      .cookie()
      .serialize('name', '', {
        maxAge: maxAge > 0 ? maxAge : undefined,
        expires: maxAge < 0 ? undefined : new Date(maxAge === 0 ? 10_000 : Date.now() + maxAge * 1000),
        domain: this.#domain ?? undefined,
        path: this.#path ?? undefined,
        secure: this.#secure,
        httpOnly: this.#httpOnly,
      })
      .split('; ');
    return [pair, ...standard, ...this.#attributes.values()].join('; ');
  }

  #checkedPair(): string {
    const name = JSON.stringify(this.#name);
    if (!TOKEN.test(this.#name)) throw new TypeError(`The cookie name is invalid: ${name}`);
    const illegal = NOT_IN_VALUE.exec(String(this.#value).replace(/^"(.*)"$/s, '$1'));
    if (!illegal) return `${this.#name}=${this.#value}`;
    const fix = 'Encode the value, as with encodeURIComponent.';
    throw new TypeError(
      `The value of the cookie ${name} has the illegal character ${JSON.stringify(illegal[0])}. ${fix}`,
    );
  }
}
