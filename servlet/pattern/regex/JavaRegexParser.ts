import { ignoringCase, not, property, shorthand } from './characterSets.js';
import { type Anchor, ANY_CHARACTER, type CharacterSet, type Expression } from './Expression.js';

const isWordAt = (text: string, position: number): boolean => /\w/.test(text.charAt(position));
const atStart: Anchor = (_text, position) => position === 0;
const atLastLineEnd: Anchor = (text, position) =>
  text.length - position <= 2 &&
  /^(?:\r\n|[\n\r\x85\u2028\u2029])?$/.test(text.slice(position)) &&
  !(text[position] === '\n' && text[position - 1] === '\r');

const ANCHORS = new Map<string, Anchor>([
  ['^', atStart],
  ['\\A', atStart],
  ['$', atLastLineEnd],
  ['\\Z', atLastLineEnd],
  ['\\z', (text, position) => position === text.length],
  ['\\b', (text, position) => isWordAt(text, position - 1) !== isWordAt(text, position)],
  ['\\B', (text, position) => isWordAt(text, position - 1) === isWordAt(text, position)],
]);

const CONTROLS = new Map(Object.entries({ t: 0x09, n: 0x0a, f: 0x0c, r: 0x0d, a: 0x07, e: 0x1b }));

const WITHIN_A_LINE: Expression = {
  kind: 'character',
  set: (codePoint) => ![0x0a, 0x0d, 0x85, 0x2028, 0x2029].includes(codePoint),
};

/**
 * Reads a regular expression in Java's dialect, so that a constraint means here what it means in Spring.
 * Whatever it cannot honour exactly goes to `fail`, as a problem and its fix.
 */
export class JavaRegexParser {
  readonly #fail: (problem: string) => never;
  #rest: string;
  /** Spring compiles every constraint with DOTALL. */
  #flags = new Set('s');

  constructor(source: string, fail: (problem: string) => never) {
    this.#fail = fail;
    // Spelling quoted text as escapes spares every rule below from knowing about \Q…\E.
    this.#rest = source.replace(/\\Q(.*?)(?:\\E|$)|\\./gs, (escape, quoted?: string) =>
      quoted === undefined ? escape : quoted.replace(/./gsu, (c) => `\\x{${c.codePointAt(0)!.toString(16)}}`),
    );
  }

  parse(): Expression {
    const expression = this.#alternatives();
    if (this.#rest !== '') this.#fail('a ")" closes no group. Remove it, or write "\\)"');
    return expression;
  }

  #alternatives(): Expression {
    const items: Expression[] = [];
    while (/^[^|)]/.test(this.#rest)) {
      const flags = this.#take(/^\(\?([a-zA-Z-]*)\)/);
      if (flags) this.#setFlags(flags[1]!);
      else items.push(this.#repeated(this.#atom()));
    }
    const first: Expression = { kind: 'sequence', items };
    return this.#take(/^\|/) ? { kind: 'either', first, second: this.#alternatives() } : first;
  }

  #repeated(body: Expression): Expression {
    const quantifier = this.#take(/^(?:([*+?])|\{(\d+)(?:,(\d*))?\})([?+]?)/);
    if (!quantifier) return body;
    const [text, sign, from, to = from, mode] = quantifier;
    const min = Number(from ?? sign === '+');
    const max = sign === '?' ? 1 : Number(to || Infinity);
    if (min > max) this.#fail(`"${text}" counts backwards. Put the smaller number first`);
    const repetition: Expression = { kind: 'repeat', body, min, max, lazy: mode === '?' };
    return mode === '+' ? { kind: 'atomic', body: repetition } : repetition;
  }

  #atom(): Expression {
    const anchor = this.#take(/^(?:[$^]|\\[AZzbB])/);
    if (anchor) return { kind: 'anchor', holds: ANCHORS.get(anchor[0])! };
    if (this.#take(/^\(/)) return this.#group();
    if (this.#take(/^\[/)) return { kind: 'character', set: this.#characterClass() };
    if (this.#take(/^\./)) return this.#flags.has('s') ? ANY_CHARACTER : WITHIN_A_LINE;
    const stray = this.#take(/^[*+?{]/)?.[0];
    if (stray) this.#fail(`a "${stray}" repeats nothing. Remove it, or write "\\${stray}"`);
    const member = this.#member();
    return { kind: 'character', set: typeof member === 'number' ? this.#range(member, member) : member };
  }

  #group(): Expression {
    // Spring refuses a capturing group too, but only when a request reaches it.
    const [, sign, flags = ''] =
      this.#take(/^\?(?:(<?[=!]|>)|([a-zA-Z-]*):)/) ??
      this.#fail('a group may not capture. Open it with "(?:"');
    const outerFlags = new Set(this.#flags);
    this.#setFlags(flags);
    const body = this.#alternatives();
    this.#flags = outerFlags;
    if (!this.#take(/^\)/)) this.#fail('a group is never closed. Add ")"');
    if (sign === undefined) return body;
    if (sign === '>') return { kind: 'atomic', body };
    return { kind: 'look', body, behind: sign.startsWith('<'), negated: sign.endsWith('!') };
  }

  #setFlags(letters: string): void {
    const [, on = '', off = ''] =
      /^([isu]*)(?:-([isu]*))?$/.exec(letters) ??
      this.#fail(`the flags "${letters}" are not supported. Use only i, s and u`);
    for (const flag of on) this.#flags.add(flag);
    for (const flag of off) this.#flags.delete(flag);
  }

  #characterClass(): CharacterSet {
    const negated = this.#take(/^\^/);
    const operands = [this.#union()];
    while (this.#take(/^&&/)) {
      if (/^[\]&]/.test(this.#rest)) this.#fail('"&&" has nothing to intersect with. Write "\\&"');
      operands.push(this.#union());
    }
    this.#take(/^\]/);
    const set: CharacterSet = (codePoint) => operands.every((operand) => operand(codePoint));
    return negated ? not(set) : set;
  }

  /** Reads one item before it looks for the end, since a "]" that comes first is an ordinary character. */
  #union(): CharacterSet {
    if (this.#rest.startsWith('&&')) this.#fail('"&&" has nothing to intersect with. Write "\\&"');
    const sets: CharacterSet[] = [];
    do {
      if (this.#rest === '') this.#fail('a character class is never closed. Add "]"');
      sets.push(this.#take(/^\[/) ? this.#characterClass() : this.#classItem());
    } while (!/^(?:\]|&&)/.test(this.#rest));
    return (codePoint) => sets.some((set) => set(codePoint));
  }

  #classItem(): CharacterSet {
    const from = this.#member();
    if (typeof from !== 'number') return from;
    const to = this.#take(/^-(?=[^[\]])/) ? this.#member() : from;
    if (typeof to === 'number' && from <= to) return this.#range(from, to);
    return this.#fail('a range must run from a lower character to a higher. Write "\\-" for a hyphen');
  }

  #range(from: number, to: number): CharacterSet {
    const set: CharacterSet = (codePoint) => codePoint >= from && codePoint <= to;
    return this.#flags.has('i') ? ignoringCase(set, this.#flags.has('u')) : set;
  }

  /** One character, as its code point, or an escape that stands for a set of them. */
  #member(): number | CharacterSet {
    const plain = this.#take(/^(?:([^\\])|\\([^a-zA-Z0-9]))/u);
    if (plain) return (plain[1] ?? plain[2]!).codePointAt(0)!;
    const pair = this.#take(/^\\u([dD][89abAB]\p{AHex}{2})\\u([dD][c-fC-F]\p{AHex}{2})/u);
    if (pair) return String.fromCharCode(parseInt(pair[1]!, 16), parseInt(pair[2]!, 16)).codePointAt(0)!;
    const hex = this.#take(/^\\(?:x(\p{AHex}{2})|u(\p{AHex}{4})|x\{0*((?:10|\p{AHex})?\p{AHex}{1,4})\})/u);
    if (hex) return parseInt(hex[1] ?? hex[2] ?? hex[3]!, 16);
    const octal = this.#take(/^\\0([0-3]?[0-7]{1,2})/);
    if (octal) return parseInt(octal[1]!, 8);
    const named = this.#take(/^\\([pP])(?:\{([^}]*)\}|(\w))/);
    if (named) {
      const set =
        property(named[2] ?? named[3]!, this.#flags.has('i')) ??
        this.#fail(`"${named[0]}" is not supported. Name a category or a script, or list the characters`);
      return named[1] === 'P' ? not(set) : set;
    }
    const [escape, letter = ''] = this.#take(/^\\(\w)?/)!;
    return (
      CONTROLS.get(letter) ??
      shorthand(letter) ??
      this.#fail(`"${escape}" is not supported here. Spell out the characters that it stands for`)
    );
  }

  #take(token: RegExp): RegExpExecArray | null {
    const match = token.exec(this.#rest);
    if (match) this.#rest = this.#rest.slice(match[0].length);
    return match;
  }
}
