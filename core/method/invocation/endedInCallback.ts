import { ServerResponse } from 'node:http';
import { Writable } from 'node:stream';
import type { AnyNode } from 'acorn';
import { memoize } from '../../lang/lazily.js';
import { HttpServletResponse } from '../../web/HttpServletResponse.js';
import { ServletOutputStream } from '../../web/response/ServletOutputStream.js';
import type { HandlerMethod } from '../HandlerMethod.js';
import { parseMethod } from '../ParameterNameDiscoverer.js';

/** Node's response, or the output stream. */
type Target = 'raw' | 'stream';
type Kind = Target | 'response' | undefined;
/** What each of a method's parameters and variables holds. */
type Names = Map<string | null, Kind>;

const KINDS = new Map<unknown, Kind>([
  [HttpServletResponse, 'response'],
  [ServerResponse, 'raw'],
  [Writable, 'stream'],
  [ServletOutputStream, 'stream'],
]);

const MISHAPS: readonly unknown[] = ['error', 'aborted', 'timeout'];

/** What a method's source calls `end` on, in a callback that it does not wait for. Null if nothing. */
export const endedInCallback = memoize((method: HandlerMethod): Target | null => {
  const names: Names = new Map(
    method.getMethodParameters().map((each) => [each.getParameterName(), KINDS.get(each.getParameterType())]),
  );
  const code: unknown = Reflect.get(method.getBean(), method.getName());
  const body = [...names.values()].some(Boolean) && /\.end\b/.test(String(code)) && parseMethod(code)?.body;
  return body ? search(body, names, false) : null;
});

function search(node: AnyNode, names: Names, isInCallback: boolean): Target | null {
  if (node.type === 'VariableDeclarator') declare(node.id, kindOf(node.init, names), names);
  const ended = isInCallback && node.type === 'CallExpression' && kindOf(ownerOf(node.callee, 'end'), names);
  if (ended === 'raw' || ended === 'stream') return ended;
  for (const child of childrenOf(node)) {
    const found = search(child, names, isInCallback || node.type.includes('Function'));
    if (found) return found;
  }
  return null;
}

/** `const res = response.raw`, or `const { raw } = response`. */
function declare(pattern: AnyNode, kind: Kind, names: Names): void {
  if (pattern.type === 'Identifier') names.set(pattern.name, kind);
  if (pattern.type !== 'ObjectPattern' || kind !== 'response') return;
  for (const each of pattern.properties)
    if (each.type === 'Property' && isNamed(each.key, 'raw')) declare(each.value, 'raw', names);
}

function kindOf(node: AnyNode | null | undefined, names: Names): Kind {
  if (!node) return undefined;
  if (node.type === 'Identifier') return names.get(node.name);
  const isCall = node.type === 'CallExpression';
  const owner = isCall ? ownerOf(node.callee, 'getOutputStream') : ownerOf(node, 'raw');
  if (kindOf(owner, names) === 'response') return isCall ? 'stream' : 'raw';
  return isCall ? kindOf(ownerOf(node.callee, 'writeHead'), names) : undefined;
}

/** The `a` of `a.name`. */
function ownerOf(node: AnyNode, name: string): AnyNode | undefined {
  return node.type === 'MemberExpression' && isNamed(node.property, name) ? node.object : undefined;
}

function isNamed(node: AnyNode, name: string): boolean {
  return node.type === 'Identifier' && node.name === name;
}

/** Without what the method waits for by itself, and without listeners for a mishap, which promise nothing. */
function childrenOf(node: AnyNode): AnyNode[] {
  if (node.type === 'AwaitExpression') return [];
  if (node.type === 'NewExpression' && isNamed(node.callee, 'Promise')) return [];
  if (node.type === 'CallExpression') {
    const [event] = node.arguments;
    const isMishap = event?.type === 'Literal' && MISHAPS.includes(event.value);
    if (isMishap || ownerOf(node.callee, 'catch')) return [node.callee];
  }
  const members = Object.values(node).flat() as (AnyNode | null)[];
  return members.filter((child): child is AnyNode => typeof child?.type === 'string');
}
