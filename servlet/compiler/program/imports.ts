import type { ExportDeclaration, ImportDeclaration, SourceFile, Statement, Symbol } from 'typescript';
import type { Sources } from './Sources.js';
import { ts } from './typescript.js';

/** One `import … from` or `export … from`. */
export interface Import {
  readonly importer: SourceFile;
  readonly specifier: string;
  readonly module: Symbol;
  /** Absent for a `declare module`. */
  readonly target: SourceFile | undefined;
  readonly isTypeOnly: boolean;
  /** The names that it binds to values. Absent for an export, and for an import that is there for its effects. */
  readonly names: readonly string[] | undefined;
}

export function importsOf(importer: SourceFile, { checker, program }: Sources): Import[] {
  return importer.statements.filter(isImport).flatMap((statement) => {
    const literal = statement.moduleSpecifier;
    const module = literal && checker.getSymbolAtLocation(literal);
    if (!module || !ts.isStringLiteral(literal)) return [];
    const names = ts.isImportDeclaration(statement) ? valueNamesOf(statement) : undefined;
    const isMarked = ts.isImportDeclaration(statement)
      ? statement.importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword
      : statement.isTypeOnly;
    const isTypeOnly =
      isMarked || (names?.length === 0 && !program.getCompilerOptions().verbatimModuleSyntax);
    const target = module.declarations?.find(ts.isSourceFile);
    return [{ importer, specifier: literal.text, module, target, isTypeOnly, names }];
  });
}

export function isImport(statement: Statement): statement is ImportDeclaration | ExportDeclaration {
  return ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement);
}

function valueNamesOf({ importClause }: ImportDeclaration): string[] | undefined {
  if (!importClause) return undefined;
  const { name, namedBindings } = importClause;
  const bindings =
    namedBindings && ts.isNamedImports(namedBindings)
      ? namedBindings.elements.filter(({ isTypeOnly }) => !isTypeOnly)
      : [namedBindings];
  return [name, ...bindings.map((binding) => binding?.name)].flatMap((each) => each?.text ?? []);
}
