import type { ClassLikeDeclaration, Expression, Node, SourceFile, Statement } from 'typescript';
import type { CompilerOptions, TransformerFactory, VisitResult } from 'typescript';
import { type ClassDeclaration, DECLARED_TYPES } from '../../../core/lang/declaredTypes.js';
import { decoratorsOf, hasModifier } from '../program/syntax.js';
import { ts } from '../program/typescript.js';
import type { AddedImports, Linker } from './Linker.js';
import { printData } from './printData.js';

/** The transform: it starts each class with a static block that holds its declaration, and adds the imports for that. */
export function writeDeclarations(
  declarations: ReadonlyMap<Node, ClassDeclaration>,
  linker: Linker,
): TransformerFactory<SourceFile> {
  const leadsToClass = new Set<Node>();
  for (const declared of declarations.keys())
    for (let node: Node | undefined = declared; node; node = node.parent) leadsToClass.add(node);

  return (context) => (file) => {
    const imports: AddedImports = new Map();

    function visit(node: Node): VisitResult<Node> {
      const visited = leadsToClass.has(node) ? ts.visitEachChild(node, visit, context) : node;
      const slot = linker.sharedSlotOf(node);
      if (slot && ts.isEnumDeclaration(node)) return [visited, assignment(slot, code(node.name.text))];
      const declaration = declarations.get(node);
      if (!declaration) return visited;
      const data = printData(declaration, (reference) => linker.expressionFor(reference, file, imports));
      const self = selfOf(node as ClassLikeDeclaration, context.getCompilerOptions());
      return withStaticBlock(visited as ClassLikeDeclaration, [
        define(self, `globalThis.Symbol.for("${DECLARED_TYPES.description}")`, `{value:()=>(${data})}`),
        ...keepName(node as ClassLikeDeclaration, self, declaration.name),
        ...(slot ? [assignment(slot, self)] : []),
      ]);
    }

    const visited = ts.visitEachChild(file, visit, context);
    linker.addLoads(file, imports);
    const passedOn = linker.passedOnBy(file, imports).map(([slot, value]) => assignment(slot, code(value)));
    return imports.size > 0 ? withImports(visited, imports, passedOn) : visited;
  };
}

/** The printer writes an identifier's text as it is, which spares building and walking a tree for plain data. */
function code(text: string): Expression {
  return ts.factory.createIdentifier(text);
}

/** Below ES2022 a static block is moved out of its class, and if that is decorated, TypeScript drops the `this`. */
function selfOf(node: ClassLikeDeclaration, { target }: CompilerOptions): Expression {
  const isMoved = target !== undefined && target < ts.ScriptTarget.ES2022;
  if (!isMoved || !ts.isClassDeclaration(node)) return ts.factory.createThis();
  if (node.name) return code(node.name.text);
  return decoratorsOf(node).length > 0 ? ts.factory.getGeneratedNameForNode(node) : ts.factory.createThis();
}

function assignment(target: string, value: Expression): Statement {
  return ts.factory.createExpressionStatement(ts.factory.createAssignment(code(target), value));
}

function define(self: Expression, key: string, descriptor: string): Statement {
  const { factory } = ts;
  const parameters = [self, code(key), code(descriptor)];
  return factory.createExpressionStatement(
    factory.createCallExpression(code('globalThis.Object.defineProperty'), undefined, parameters),
  );
}

/** Beans, model attributes and exceptions go by the names of their classes, which a bundler may change. */
function keepName(node: ClassLikeDeclaration, self: Expression, name: string): Statement[] {
  const hasOwnName = node.members.some(
    (member) => member.name?.getText() === 'name' && hasModifier(member, ts.ModifierFlags.Static),
  );
  if (!name || hasOwnName) return [];
  const { factory } = ts;
  const current = factory.createPropertyAccessExpression(self, 'name');
  const isRenamed = factory.createStrictInequality(current, factory.createStringLiteral(name));
  return [factory.createIfStatement(isRenamed, define(self, '"name"', `{value:${JSON.stringify(name)}}`))];
}

function withStaticBlock(node: ClassLikeDeclaration, statements: Statement[]): ClassLikeDeclaration {
  const { factory } = ts;
  const { modifiers, name, typeParameters, heritageClauses } = node;
  const block = factory.createClassStaticBlockDeclaration(factory.createBlock(statements));
  const members = ts.setTextRange(factory.createNodeArray([block, ...node.members]), node.members);
  return ts.isClassDeclaration(node)
    ? factory.updateClassDeclaration(node, modifiers, name, typeParameters, heritageClauses, members)
    : factory.updateClassExpression(node, modifiers, name, typeParameters, heritageClauses, members);
}

/** They go after the module's own imports, whose order of loading they must not change. */
function withImports(file: SourceFile, imports: AddedImports, following: Statement[]): SourceFile {
  const { factory } = ts;
  const added = [...imports].map(([specifier, name]) => {
    const namespace =
      name === undefined ? name : factory.createNamespaceImport(factory.createIdentifier(name));
    const clause = namespace && factory.createImportClause(undefined, undefined, namespace);
    return factory.createImportDeclaration(undefined, clause, factory.createStringLiteral(specifier));
  });
  const isDirective = (each: Statement): boolean =>
    ts.isExpressionStatement(each) && ts.isStringLiteral(each.expression);
  const position =
    file.statements.findLastIndex((each) => ts.isImportDeclaration(each) || isDirective(each)) + 1;
  const statements = factory.createNodeArray(file.statements.toSpliced(position, 0, ...added, ...following));
  return factory.updateSourceFile(file, ts.setTextRange(statements, file.statements));
}
