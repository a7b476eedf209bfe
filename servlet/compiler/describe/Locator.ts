import { isBuiltin } from 'node:module';
import { dirname, resolve } from 'node:path';
import type { Declaration, Node, SourceFile, Symbol } from 'typescript';
import { type Import, importsOf } from '../program/imports.js';
import { OWN_PACKAGE, portablePath } from '../program/Packages.js';
import type { Sources } from '../program/Sources.js';
import { classSymbolOf, isAmbient } from '../program/syntax.js';
import { ts } from '../program/typescript.js';
import type { Reference } from './Reference.js';

type Exports = ReadonlyMap<Symbol, readonly string[]>;

/** Finds the way from a place in the source to a class or an enum, whether or not that place imports it. */
export class Locator {
  readonly #sources: Sources;
  readonly #exports = new Map<Symbol, Exports>();
  readonly #libraryImports: readonly Import[];

  constructor(sources: Sources) {
    this.#sources = sources;
    this.#libraryImports = [...sources.files]
      .flatMap((file) => importsOf(file, sources))
      .filter(({ target }) => !target || !sources.files.has(target));
  }

  /** Undefined if there is no way. */
  locate(symbol: Symbol, from: Node): Reference | undefined {
    const declaration = symbol.valueDeclaration;
    if (!declaration) return undefined;
    const file = declaration.getSourceFile();
    if (!this.#sources.files.has(file) || isAmbient(declaration))
      return (
        this.#asGlobal(symbol, declaration) ?? this.#inLibrary(symbol, declaration, from.getSourceFile())
      );

    if (this.#isInScope(declaration, from))
      return { kind: 'scope', expression: ts.getNameOfDeclaration(declaration)!.getText(), declaration };
    // Each call of a function makes its classes anew, so from outside there is no one class to point to.
    if (ts.findAncestor(declaration, ts.isFunctionLike)) return undefined;
    const module = this.#sources.checker.getSymbolAtLocation(file);
    const path = module && file !== from.getSourceFile() ? this.#exportsOf(module).get(symbol) : undefined;
    return path || ts.isClassLike(declaration) || declaration.parent === file
      ? { kind: 'project', file, path, declaration }
      : undefined;
  }

  /** The same for a class of errors, which adds no module to those that are loaded. `namedAt` throws or tests for it. */
  locateLoaded(symbol: Symbol, namedAt: Node, from: Node): Reference | undefined {
    const reference = this.locate(symbol, from);
    if (!reference || reference.kind === 'scope') return reference;
    const { declaration } = reference;
    if (reference.kind === 'project') return { kind: 'shared', file: reference.file, declaration };
    const importers = this.#libraryImports
      .filter(({ isTypeOnly, module }) => !isTypeOnly && this.#exportsOf(module).has(symbol))
      .map(({ importer }) => importer);
    if (importers.includes(from.getSourceFile())) return reference;
    const file = importers.find((each) => each === namedAt.getSourceFile()) ?? importers[0];
    const imported = file && this.#inLibrary(symbol, declaration, file);
    return imported?.kind === 'library' ? { kind: 'shared', file: file!, imported, declaration } : undefined;
  }

  #isInScope(declaration: Declaration, from: Node): boolean {
    // CommonJS output has no variable for an `export const`.
    const isVariable = ts.isClassExpression(declaration) && ts.isVariableDeclaration(declaration.parent);
    const named = isVariable ? declaration.parent : declaration;
    if (isVariable && ts.getCombinedModifierFlags(named as Declaration) & ts.ModifierFlags.Export)
      return false;
    const { name } = named as { name?: Node };
    if (!name || named.getSourceFile() !== from.getSourceFile() || !ts.isIdentifier(name)) return false;
    const found = this.#sources.checker.resolveName(name.text, from, ts.SymbolFlags.Value, false);
    return found?.declarations?.includes(named as Declaration) === true && (!isVariable || !declaration.name);
  }

  #asGlobal(symbol: Symbol, declaration: Declaration): Reference | undefined {
    const path = [symbol.name];
    for (let node: Node = declaration; node.parent; node = node.parent) {
      if (ts.isModuleDeclaration(node) && node !== declaration) {
        if (node.flags & ts.NodeFlags.GlobalAugmentation) break;
        path.unshift(node.name.text);
      }
    }
    const { checker } = this.#sources;
    let found = checker.resolveName(path[0]!, undefined, ts.SymbolFlags.Value, false);
    for (const name of path.slice(1)) found &&= checker.tryGetMemberInModuleExports(name, found);
    if (!found?.declarations?.includes(declaration)) return undefined;
    return { kind: 'scope', expression: `globalThis.${path.join('?.')}`, declaration };
  }

  #inLibrary(symbol: Symbol, declaration: Declaration, from: SourceFile): Reference | undefined {
    const offers = this.#libraryImports.filter(({ module }) => this.#exportsOf(module).has(symbol));
    const loadable = offers.filter((each) => this.#existsAtRunTime(each));
    const chosen = loadable.find(({ importer }) => importer === from) ?? loadable[0];
    if (!chosen) return undefined;
    const { importer, specifier, module, target } = chosen;
    return {
      kind: 'library',
      specifier: specifier.startsWith('.')
        ? relativeSpecifier(from, resolve(dirname(importer.fileName), specifier))
        : specifier,
      path: this.#exportsOf(module).get(symbol)!,
      isCommonJs: !isBuiltin(specifier) && !this.#isEsModule(target),
      declaration,
    };
  }

  /** A package that is imported for its types alone may be missing in production. */
  #existsAtRunTime({ specifier, isTypeOnly, importer }: Import): boolean {
    if (!isTypeOnly || isBuiltin(specifier) || specifier.startsWith('.')) return true;
    const name = /^(@[^/]+\/)?[^/]+/.exec(specifier)![0];
    const { dependencies, peerDependencies } = this.#sources.packages.of(importer.fileName) ?? {};
    return name === OWN_PACKAGE || name in { ...dependencies, ...peerDependencies };
  }

  #isEsModule(file: SourceFile | undefined): boolean {
    if (!file || file.fileName.endsWith('.cts')) return false;
    return file.fileName.endsWith('.mts') || this.#sources.packages.of(file.fileName)?.type === 'module';
  }

  /** The values that a module exports, through its namespaces too, each by its shortest path. */
  #exportsOf(module: Symbol): Exports {
    const known = this.#exports.get(module);
    if (known) return known;
    const { checker } = this.#sources;
    const assigned = module.exports?.get(ts.InternalSymbolName.ExportEquals);
    const paths = new Map<Symbol, readonly string[]>([[this.#sources.resolve(assigned ?? module), []]]);
    for (const [container, path] of paths) {
      if (!(container.flags & ts.SymbolFlags.Module)) continue;
      for (const exported of checker.getExportsOfModule(container)) {
        if (this.#isTypeOnly(exported)) continue;
        const value = this.#valueBehind(this.#sources.resolve(exported));
        if (!paths.has(value)) paths.set(value, [...path, exported.name]);
      }
    }
    this.#exports.set(module, paths);
    return paths;
  }

  /** For `const A = class {}`, the class. */
  #valueBehind(symbol: Symbol): Symbol {
    const declaration = symbol.valueDeclaration;
    const value = declaration && ts.isVariableDeclaration(declaration) && declaration.initializer;
    return value && ts.isClassExpression(value) ? classSymbolOf(value, this.#sources.checker) : symbol;
  }

  #isTypeOnly(symbol: Symbol | undefined): boolean {
    if (!symbol || !(symbol.flags & ts.SymbolFlags.Alias)) return false;
    if (symbol.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration)) return true;
    return this.#isTypeOnly(this.#sources.checker.getImmediateAliasedSymbol(symbol));
  }
}

export function relativeSpecifier(from: SourceFile, path: string): string {
  const relative = portablePath(dirname(from.fileName), path);
  return relative.startsWith('../') ? relative : `./${relative}`;
}
