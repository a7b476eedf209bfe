/** A request's attributes. There are few, and for so few two short lists are quicker to make and search than a `Map`. */
export class AttributeList {
  readonly #names: string[] = [];
  readonly #values: unknown[] = [];

  get(name: string): unknown {
    const position = this.#positionOf(keyOf(name));
    return position < 0 ? null : this.#values[position];
  }

  /** Null or undefined removes the attribute. */
  set(name: string, value: unknown): void {
    const key = keyOf(name);
    const position = this.#positionOf(key);
    if (position >= 0) this.#values[position] = value ?? null;
    else if (value != null) {
      this.#names.push(key);
      this.#values.push(value);
    }
  }

  names(): string[] {
    return this.#names.filter((_, position) => this.#values[position] !== null);
  }

  #positionOf(key: string): number {
    let position = this.#names.length - 1;
    while (position >= 0 && this.#names[position] !== key) position--;
    return position;
  }
}

/** Code older than Jakarta EE knows the container's attributes under `javax.`. */
function keyOf(name: string): string {
  return name[5] === '.' && name.startsWith('javax') ? `jakarta${name.slice(5)}` : name;
}
