import type { ClassExpression, FunctionExpression } from 'acorn';
import libraries from './libraries.cjs';
import type { Class } from './types.js';

/** The name of each parameter of a class's own constructor or static method. A pattern has none. */
export function parameterNamesInSource(owner: Class, method?: string): (string | undefined)[] | undefined {
  const { body } = libraries.acorn().parseExpressionAt(Function.prototype.toString.call(owner), 0, {
    ecmaVersion: 'latest',
    allowImportExportEverywhere: true,
    checkPrivateFields: false,
  }) as ClassExpression;
  const found = body.body.find(
    (member) =>
      member.type === 'MethodDefinition' &&
      (method === undefined
        ? member.kind === 'constructor'
        : member.static && member.key.type === 'Identifier' && member.key.name === method),
  ) as { value: FunctionExpression } | undefined;
  return found?.value.params.map((parameter) => {
    const target = parameter.type === 'AssignmentPattern' ? parameter.left : parameter;
    return target.type === 'Identifier' ? target.name : undefined;
  });
}
