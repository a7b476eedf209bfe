import type {
  ClassLikeDeclaration,
  Declaration,
  Decorator,
  Node,
  SourceFile,
  Symbol,
  TypeChecker,
} from 'typescript';
import { ts } from './typescript.js';

/** Every class of a file that exists at run time, at any depth. */
export function classesIn(file: SourceFile): ClassLikeDeclaration[] {
  const classes: ClassLikeDeclaration[] = [];
  const visit = (node: Node): void => {
    if (ts.isClassLike(node) && !isAmbient(node)) classes.push(node);
    ts.forEachChild(node, visit);
  };
  visit(file);
  return classes;
}

export function isAmbient(node: Node): boolean {
  return ts.findAncestor(node, (each) => hasModifier(each, ts.ModifierFlags.Ambient)) !== undefined;
}

export function hasModifier(node: Node, flags: number): boolean {
  return (ts.getCombinedModifierFlags(node as Declaration) & flags) !== 0;
}

export function decoratorsOf(node: Node): readonly Decorator[] {
  return (ts.canHaveDecorators(node) && ts.getDecorators(node)) || [];
}

/** The name of a class as JavaScript gives it: its own, or that of the variable which it initializes. */
export function classNameOf(node: ClassLikeDeclaration): string | undefined {
  const name = ts.getNameOfDeclaration(node);
  return name && ts.isIdentifier(name) ? name.text : undefined;
}

/** The declaration of the class that a class extends. */
export function baseClassOf(
  node: ClassLikeDeclaration,
  checker: TypeChecker,
): ClassLikeDeclaration | undefined {
  const base = node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
  const declaration = base && checker.getTypeAtLocation(base).getSymbol()?.declarations?.find(ts.isClassLike);
  return declaration === node ? undefined : declaration;
}

export function classSymbolOf(node: ClassLikeDeclaration, checker: TypeChecker): Symbol {
  return checker.getSymbolAtLocation(
    node.name ?? node.getChildren().find(({ kind }) => kind === ts.SyntaxKind.ClassKeyword)!,
  )!;
}
