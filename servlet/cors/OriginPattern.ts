/** A host name has at most 253 characters. Refusing what is far longer bounds the work of matching it. */
const LONGEST_ORIGIN = 320;

/** Origins with wildcards: `https://*.shop.example`, `http://localhost:[8080,8081]`, or `:[*]` for any port. */
export class OriginPattern {
  readonly #expression: RegExp;

  constructor(readonly text: string) {
    const [, origin = text, ports] = /^(.*):\[(\*|\d+(?:,\d+)*)]$/.exec(text) ?? [];
    const escaped = origin.replace(/[^\w*]/g, '\\$&').replace(/\*+/g, '.*');
    const port = ports === undefined ? '' : ports === '*' ? '(:\\d+)?' : `:(${ports.replaceAll(',', '|')})`;
    this.#expression = new RegExp(`^${escaped}${port}$`);
  }

  matches(origin: string): boolean {
    return origin.length <= LONGEST_ORIGIN && this.#expression.test(origin);
  }
}

/** One text may list several origins, as a setting from the environment does. A comma between ports splits nothing. */
export function splitOrigins(texts: Iterable<string>): string[] {
  return [...texts]
    .flatMap((text) => text.match(/(?:\[[^\]]*]|[^,])+/g) ?? [])
    .map((origin) => origin.trim().replace(/\/$/, ''));
}
