import type { SaxesTagPlain } from 'saxes';
import libraries from '../../lang/libraries.cjs';
import type { Limits } from '../../lang/Limits.js';
import { detach } from '../../lang/text.js';
import { andThen, type Awaitable } from '../../lang/types.js';
import { checkStructure } from '../json/checkStructure.js';
import { JsonReadException } from '../json/JsonReadException.js';
import type { Pace } from '../../lang/Pace.js';

export const SCHEMA_INSTANCE = 'http://www.w3.org/2001/XMLSchema-instance';

/** An element or an attribute, as binding sees it: under its local name, without comments or instructions. */
export interface XmlNode {
  readonly name: string;
  readonly attributes: readonly XmlNode[];
  readonly children: readonly XmlNode[];
  /** Its text; or, if it has children, those texts around them that are not blank. */
  readonly text: string | readonly string[];
  /** Whether it says `xsi:nil="true"`. */
  readonly nil: boolean;
}

interface OpenElement extends XmlNode {
  readonly children: XmlNode[];
  readonly text: string[];
  /** The stacks of the prefixes that it declares. */
  readonly scopes: readonly string[][];
}

const ROOT_ENDED = Symbol('the root has ended');
const NONE: readonly never[] = [];
const CHUNKS_BETWEEN_JOINS = 16;
const MOST_ATTRIBUTES = 1000;

/**
 * Parses a well-formed document and returns its root. A DTD is refused, and so is any entity beyond XML's own
 * five: nothing is ever fetched or expanded. Every failure is a `JsonReadException`. With `endsWithRoot`,
 * what follows the root is ignored.
 */
export function parseXml(text: string, limits: Limits, pace: Pace, endsWithRoot = false): Awaitable<XmlNode> {
  const builder = new NodeBuilder(limits);
  const parser = new (libraries.saxes().SaxesParser)({ xmlns: false, position: false });
  parser.on('attribute', () => builder.countAttribute());
  parser.on('opentag', (tag) => builder.open(tag));
  parser.on('text', (piece) => builder.addText(piece));
  parser.on('cdata', (piece) => builder.addText(piece));
  let rootEnd = Infinity;
  parser.on('closetag', () => {
    builder.close();
    if (!endsWithRoot || builder.hasOpenElement) return;
    rootEnd = parser.position;
    for (const event of ['attribute', 'opentag', 'text', 'cdata', 'closetag'] as const) parser.off(event);
  });
  parser.on('error', (cause) => {
    // An end tag of the wrong name is reported after its element has been closed.
    if (parser.position > rootEnd) throw ROOT_ENDED;
    // The message may quote a name of any length.
    const message = `${cause.message.slice(0, 300)} (line ${parser.line}, column ${parser.column})`;
    throw new JsonReadException(message, undefined, cause);
  });
  parser.on('doctype', () => {
    throw new JsonReadException('An XML body may not have a DOCTYPE');
  });
  let chunks = 0;
  const waiting = pace.through(text, (start, end) => {
    try {
      if (rootEnd === Infinity) parser.write(text.slice(start, end));
    } catch (error) {
      if (error !== ROOT_ENDED) throw error;
    }
    // The parser grows its text by `+` at each line end or bracket, at an object a time. Reading it joins them.
    if (++chunks % CHUNKS_BETWEEN_JOINS === 0) (parser as unknown as { text: string }).text.charCodeAt(0);
  });
  return andThen(waiting, () => {
    if (rootEnd === Infinity) parser.close();
    return builder.root!;
  });
}

export function isBlank(text: string): boolean {
  return !/[^ \t\n]/.test(text);
}

/** Builds the tree as the parser goes, so that a body past a limit is refused before it fills the memory. */
class NodeBuilder {
  root: XmlNode | undefined;
  readonly #limits: Limits;
  readonly #open: OpenElement[] = [];
  /** For each prefix the declarations in scope, the innermost last. */
  readonly #namespaces = new Map([['xml', ['http://www.w3.org/XML/1998/namespace']]]);
  #text = '';
  #nodes = 0;
  #attributes = 0;

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  get hasOpenElement(): boolean {
    return this.#open.length > 0;
  }

  countAttribute(): void {
    this.#count();
    if (++this.#attributes > MOST_ATTRIBUTES)
      throw new JsonReadException(`An element has more than ${MOST_ATTRIBUTES} attributes`);
  }

  #count(): void {
    checkStructure(this.#open.length + 1, ++this.#nodes, this.#limits);
  }

  addText(piece: string): void {
    this.#text += piece;
  }

  open(tag: SaxesTagPlain): void {
    this.#count();
    this.#attributes = 0;
    this.#endText(this.#open.at(-1));
    const given = Object.keys(tag.attributes);
    const scopes = given
      .filter((name) => name.startsWith('xmlns:'))
      .map((name) => this.#declare(name.slice(6), tag.attributes[name]!));

    const attributes: XmlNode[] = [];
    let nil = false;
    for (const qualified of given) {
      if (qualified === 'xmlns' || qualified.startsWith('xmlns:')) continue;
      const [namespace, name] = this.#resolve(qualified);
      const text = detach(tag.attributes[qualified]!);
      if (namespace === SCHEMA_INSTANCE) nil ||= name === 'nil' && text === 'true';
      else attributes.push({ name, attributes: NONE, children: NONE, text, nil: false });
    }
    this.#open.push({ name: this.#resolve(tag.name)[1], attributes, children: [], text: [], nil, scopes });
  }

  close(): void {
    const element = this.#open.pop()!;
    const { name, attributes, children, nil, scopes } = element;
    const ownText = this.#text;
    this.#endText(children.length > 0 ? element : undefined);
    const text = children.length > 0 ? compact(element.text) : detach(ownText);
    this.root = { name, attributes: compact(attributes), children: compact(children), text, nil };
    this.#open.at(-1)?.children.push(this.root);
    for (const scope of scopes) scope.pop();
  }

  #endText(element: OpenElement | undefined): void {
    if (!isBlank(this.#text)) element?.text.push(detach(this.#text));
    this.#text = '';
  }

  #declare(prefix: string, uri: string): string[] {
    const scope = this.#namespaces.get(prefix) ?? [];
    this.#namespaces.set(prefix, scope);
    scope.push(uri);
    return scope;
  }

  #resolve(qualified: string): [namespace: string | undefined, localName: string] {
    const colon = qualified.indexOf(':');
    if (colon < 0) return [undefined, qualified];
    const namespace = this.#namespaces.get(qualified.slice(0, colon))?.at(-1);
    if (!namespace) throw new JsonReadException(`The prefix of "${qualified.slice(0, 100)}" is not declared`);
    return [namespace, qualified.slice(colon + 1)];
  }
}

/** A list that has been pushed to keeps room for sixteen more. */
function compact<T>(list: readonly T[]): readonly T[] {
  return list.length > 0 ? list.slice() : NONE;
}
