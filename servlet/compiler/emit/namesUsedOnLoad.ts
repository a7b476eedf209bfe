import type { Node, SourceFile } from 'typescript';
import { decoratorsOf, hasModifier } from '../program/syntax.js';
import { ts } from '../program/typescript.js';

/**
 * The names that a module may read while it loads, as opposed to later, in a method or a field's initial value.
 * It errs towards too many. With `hasMetadata`, the types in a decorated class count as read.
 */
export function namesUsedOnLoad(
  file: SourceFile,
  imported: ReadonlySet<string>,
  hasMetadata: boolean,
): Set<string> {
  const onLoad = new Set<string>();
  const later = new Set<string>();
  let runsOwnCode = false;

  function visit(node: Node, names: Set<string>): void {
    if (ts.isImportDeclaration(node) || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node))
      return;
    if (ts.isPartOfTypeNode(node) && !(hasMetadata && isDecorated(node.parent))) return;
    if (ts.isIdentifier(node)) names.add(node.text);
    if (names === onLoad && (ts.isCallExpression(node) || ts.isNewExpression(node))) {
      const isImported = ts.isIdentifier(node.expression) && imported.has(node.expression.text);
      runsOwnCode ||= !(isImported && ts.isDecorator(node.parent));
    }
    ts.forEachChild(node, (child) => visit(child, isDeferred(child) ? later : names));
  }

  visit(file, onLoad);
  return runsOwnCode ? new Set([...onLoad, ...later]) : onLoad;
}

function isDeferred(node: Node): boolean {
  const { parent } = node;
  if (ts.isPropertyDeclaration(parent))
    return node === parent.initializer && !hasModifier(parent, ts.ModifierFlags.Static);
  if (ts.isParameter(parent)) return node === parent.initializer;
  return ts.isFunctionLike(parent) && node === (parent as { body?: Node }).body;
}

function isDecorated(node: Node): boolean {
  const member = ts.findAncestor(node, ts.isClassElement);
  if (!member) return false;
  const parameters = ts.isFunctionLike(member) ? member.parameters : [];
  const owner = ts.isConstructorDeclaration(member) ? member.parent : member;
  return [owner, ...parameters].some((each) => decoratorsOf(each).length > 0);
}
