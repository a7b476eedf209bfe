import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { home } from '../harness/topics.js';
import type { Visibility } from './springMethods.js';

const dist = join(home, '../../dist');
const declarations = readdirSync(dist, { recursive: true, encoding: 'utf8' })
  .filter((file) => file.endsWith('.d.ts'))
  .map((file) => readFileSync(join(dist, file), 'utf8'));

/**
 * The methods that a subclass of one of our classes sees, inherited ones included. They are read from the
 * package's types, which have the abstract methods and lack the hidden ones.
 */
export function declaredMethods(className: string): Map<string, Visibility> {
  const text = declarations.find((each) =>
    new RegExp(`declare (abstract )?class ${className}\\b`).test(each),
  );
  if (text === undefined) throw new Error(`The package declares no class ${className}.`);
  const declaration = ts
    .createSourceFile('class.d.ts', text, ts.ScriptTarget.Latest)
    .statements.filter(ts.isClassDeclaration)
    .find(({ name }) => name?.text === className)!;

  const base = declaration.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
  const methods = base ? declaredMethods((base.types[0].expression as ts.Identifier).text) : new Map();
  for (const method of declaration.members.filter(ts.isMethodDeclaration)) {
    const isProtected = method.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ProtectedKeyword);
    if (ts.isIdentifier(method.name)) methods.set(method.name.text, isProtected ? 'protected' : 'public');
  }
  return methods;
}
