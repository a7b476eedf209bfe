import type { ClassExpression, Function as FunctionNode, MethodDefinition, Pattern } from 'acorn';
import libraries from '../lang/libraries.cjs';

export interface DeclaredParameter {
  /** Null for a destructured or rest parameter. */
  readonly name: string | null;
  readonly hasDefault: boolean;
}

/** Finds what reflection does not tell about a method's parameters, by parsing its source. */
export class ParameterNameDiscoverer {
  /** Null when the source cannot be had, as for a bound or native function. */
  getParameters(method: unknown): DeclaredParameter[] | null {
    return parseMethod(method)?.params.map(describe) ?? null;
  }

  getParameterNames(method: unknown): (string | null)[] | null {
    return this.getParameters(method)?.map(({ name }) => name) ?? null;
  }
}

/** The syntax tree of a method or a function, if its source can be had. */
export function parseMethod(method: unknown): FunctionNode | null {
  const source = Function.prototype.toString.call(method);
  const asMethod = parseExpression(`class { ${source} }`) as ClassExpression | null;
  const member = asMethod?.body.body[0] as MethodDefinition | undefined;
  return member?.type === 'MethodDefinition'
    ? member.value
    : (parseExpression(source) as FunctionNode | null);
}

function parseExpression(source: string): unknown {
  try {
    return libraries.acorn().parseExpressionAt(source, 0, {
      ecmaVersion: 'latest',
      sourceType: 'module',
      checkPrivateFields: false,
    });
  } catch {
    return null;
  }
}

function describe(parameter: Pattern): DeclaredParameter {
  const hasDefault = parameter.type === 'AssignmentPattern';
  const target = hasDefault ? parameter.left : parameter;
  return { name: target.type === 'Identifier' ? target.name : null, hasDefault };
}
