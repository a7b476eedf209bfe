import type {
  ClassLikeDeclaration,
  Diagnostic,
  MethodDeclaration,
  Node,
  ParameterDeclaration,
} from 'typescript';
import type { Sources } from '../program/Sources.js';
import { baseClassOf, classNameOf } from '../program/syntax.js';
import { ts } from '../program/typescript.js';
import { type Decorators, mistakeAt, UNKNOWN } from './Decorators.js';

const MAPPING = /^(Request|Get|Post|Put|Patch|Delete)Mapping$/;

/** Finds each `@PathVariable` that no pattern of its method has. Where a pattern is not a constant, it says nothing. */
export function checkPathVariables(
  classes: Iterable<ClassLikeDeclaration>,
  sources: Sources,
  decorators: Decorators,
): Diagnostic[] {
  function patternsOn(node: Node): string[] | typeof UNKNOWN | undefined {
    // A decorator of the application's own may be composed of a mapping.
    if (decorators.on(node).some(({ name }) => !name)) return UNKNOWN;
    const mapping = decorators.find(node, MAPPING);
    return mapping && decorators.textsOf(mapping, 'path', 'value');
  }

  function classPatterns(node: ClassLikeDeclaration): string[] | typeof UNKNOWN {
    if (node.getSourceFile().isDeclarationFile) return UNKNOWN;
    const base = baseClassOf(node, sources.checker);
    return patternsOn(node) ?? (base ? classPatterns(base) : []);
  }

  function variableOf(parameter: ParameterDeclaration): string | undefined {
    const variable = decorators.find(parameter, /^PathVariable$/);
    const names = variable && decorators.textsOf(variable, 'name', 'value');
    if (!names || names === UNKNOWN) return undefined;
    const type = sources.checker.getTypeAtLocation(parameter).getNonNullableType();
    const takesAll =
      /Map$/.test(type.getSymbol()?.name ?? '') ||
      (type.flags & ts.TypeFlags.Object && type.getStringIndexType());
    return names[0] || (takesAll || !ts.isIdentifier(parameter.name) ? undefined : parameter.name.text);
  }

  function check(owner: ClassLikeDeclaration, method: MethodDeclaration): Diagnostic[] {
    return method.parameters.flatMap((parameter) => {
      const name = variableOf(parameter);
      if (!name) return [];
      const outer = classPatterns(owner);
      const inner = patternsOn(method);
      if (!inner || inner === UNKNOWN || outer === UNKNOWN) return [];
      const has = (pattern: string): boolean =>
        [...pattern.matchAll(/\{\*?([^{}:]+)[:}]/g)].some(([, each]) => each === name);
      if ([...outer, ...inner].some(has)) return [];
      const prefixes = pathPrefixesIn(sources, decorators);
      if (prefixes === UNKNOWN || prefixes.some(has)) return [];
      const message =
        `${classNameOf(owner)}.${method.name.getText()}: the pattern "${outer[0] ?? ''}${inner[0] ?? ''}" has no ` +
        `{${name}}. Add it, or name the variable that is meant, as in @PathVariable('id').`;
      return [mistakeAt(parameter, 'DS_INVALID_MAPPING', message)];
    });
  }

  // A base class that is no controller itself may get its variables from the mapping of a subclass.
  return [...classes]
    .filter((owner) => decorators.find(owner, /^(Rest)?Controller$/))
    .flatMap((owner) =>
      owner.members.filter(ts.isMethodDeclaration).flatMap((method) => check(owner, method)),
    );
}

/** What the configuration puts before the patterns of controllers. */
function pathPrefixesIn(sources: Sources, decorators: Decorators): string[] | typeof UNKNOWN {
  const found: (string[] | typeof UNKNOWN)[] = [];
  function visit(node: Node): void {
    if (
      ts.isIdentifier(node) &&
      /^(getMappingForMethod|registerHandlerMethod|setPathPrefixes)$/.test(node.text)
    )
      found.push(UNKNOWN);
    if (ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression) && node.arguments[0])
      if (node.expression.name.text === 'addPathPrefix') found.push(decorators.texts(node.arguments[0]));
    ts.forEachChild(node, visit);
  }
  sources.files.forEach(visit);
  return found.every((each) => each !== UNKNOWN) ? found.flat() : UNKNOWN;
}
