import type { XmlDocument, XmlElement, XmlText } from '@rgrove/parse-xml';
import { lazyRequire } from '../../lang/lazily.js';
import { JsonReadException } from '../json/JsonReadException.js';

const parser = lazyRequire<typeof import('@rgrove/parse-xml')>('@rgrove/parse-xml');

export const SCHEMA_INSTANCE = 'http://www.w3.org/2001/XMLSchema-instance';

/** An element or an attribute, as binding sees it: under its local name, without comments or instructions. */
export interface XmlNode {
  readonly name: string;
  readonly attributes: readonly XmlNode[];
  readonly children: readonly XmlNode[];
  /** The text before, between and after the children. */
  readonly texts: readonly string[];
  /** Whether it says `xsi:nil="true"`. */
  readonly nil: boolean;
}

const NONE: readonly never[] = [];

/**
 * Parses a well-formed document and returns its root. A DTD is refused, and so is any entity beyond XML's own
 * five: nothing is ever fetched or expanded. Every failure is a `JsonReadException`.
 */
export function parseXml(text: string, maxDepth: number): XmlNode {
  const document = parseDocument(text, maxDepth);
  if (document.children.some(({ type }) => type === 'doctype'))
    throw new JsonReadException('An XML body may not have a DOCTYPE');
  return new NodeBuilder(maxDepth).build(document.root!, 1);
}

function parseDocument(text: string, maxDepth: number): XmlDocument {
  try {
    // The parser would normalize line ends too, but in quadratic time.
    return parser().parseXml(text.replace(/\r\n?/g, '\n'), { preserveDocumentType: true });
  } catch (cause) {
    // The parser recurses, and has no depth limit but the stack's.
    if (cause instanceof RangeError) throw tooDeep(maxDepth);
    if (!(cause instanceof parser().XmlError)) throw cause;
    // The message may quote a name of any length, and ends with an excerpt of the body.
    throw new JsonReadException(cause.message.slice(0, 300).split('\n', 1)[0]!, undefined, cause);
  }
}

function tooDeep(maxDepth: number): JsonReadException {
  return new JsonReadException(`The body is nested too deeply: limits.jsonDepth is ${maxDepth}`);
}

/** The parser knows nothing of namespaces, so they are resolved here. */
class NodeBuilder {
  readonly #maxDepth: number;
  /** For each prefix the declarations in scope, the innermost last. */
  readonly #namespaces = new Map([['xml', ['http://www.w3.org/XML/1998/namespace']]]);

  constructor(maxDepth: number) {
    this.#maxDepth = maxDepth;
  }

  build(element: XmlElement, depth: number): XmlNode {
    if (depth > this.#maxDepth) throw tooDeep(this.#maxDepth);
    const given = Object.entries(element.attributes);
    const scopes = given
      .filter(([name]) => name.startsWith('xmlns:'))
      .map(([name, uri]) => this.#declare(name.slice(6), uri));

    const attributes: XmlNode[] = [];
    let nil = false;
    for (const [qualified, value] of given) {
      if (qualified === 'xmlns' || qualified.startsWith('xmlns:')) continue;
      const [namespace, name] = this.#resolve(qualified);
      if (namespace === SCHEMA_INSTANCE) nil ||= name === 'nil' && value === 'true';
      else attributes.push({ name, attributes: NONE, children: NONE, texts: [value], nil: false });
    }

    const children: XmlNode[] = [];
    const texts = [''];
    for (const child of element.children) {
      if (child.type === 'text') texts[children.length] += (child as XmlText).text;
      if (child.type !== 'element') continue;
      children.push(this.build(child as XmlElement, depth + 1));
      texts.push('');
    }

    const [, name] = this.#resolve(element.name);
    for (const scope of scopes) scope.pop();
    return { name, attributes, children, texts, nil };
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
