import type { CallExpression, Expression, Node, SourceFile, TransformerFactory } from 'typescript';
import { ts } from '../program/typescript.js';

const ALWAYS_THERE = /^(String|Number|Boolean|BigInt|Symbol|Object|Array|Function|Promise|Date|Map|Set)$/;

/**
 * `emitDecoratorMetadata` reads a class as soon as a member of that type is decorated, and throws if the class is
 * further down or in an import cycle. Other libraries may need the metadata, so it stays, with `undefined` for those.
 */
export const guardMetadata: TransformerFactory<SourceFile> = (context) => (file) => {
  function visit(node: Node): Node {
    if (!isMetadata(node)) return ts.visitEachChild(node, visit, context);
    const [key, types] = node.arguments;
    return ts.factory.updateCallExpression(node, node.expression, undefined, [key!, guarded(types!)]);
  }
  return ts.visitEachChild(file, visit, context);
};

function isMetadata(node: Node): node is CallExpression {
  return (
    ts.isCallExpression(node) &&
    node.pos < 0 &&
    ts.isIdentifier(node.expression) &&
    node.expression.text === '__metadata'
  );
}

function guarded(type: Expression): Expression {
  const { factory } = ts;
  if (ts.isArrayLiteralExpression(type))
    return factory.createArrayLiteralExpression(type.elements.map(guarded));
  if (ts.isVoidExpression(type) || (ts.isIdentifier(type) && ALWAYS_THERE.test(type.text))) return type;
  const attempt = factory.createTryStatement(
    ts.setEmitFlags(factory.createBlock([factory.createReturnStatement(type)]), ts.EmitFlags.SingleLine),
    factory.createCatchClause(undefined, factory.createBlock([])),
    undefined,
  );
  const guard = factory.createArrowFunction(
    undefined,
    undefined,
    [],
    undefined,
    undefined,
    factory.createBlock([attempt]),
  );
  return factory.createCallExpression(guard, undefined, []);
}
