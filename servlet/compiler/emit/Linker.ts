import type { Node, SourceFile } from 'typescript';
import type { ClassDeclaration } from '../../../core/lang/declaredTypes.js';
import { relativeSpecifier } from '../describe/Locator.js';
import type { InProject, Reference, Shared } from '../describe/Reference.js';
import { lineOf, type Sources } from '../program/Sources.js';
import { ModuleGraph } from './ModuleGraph.js';
import { printPath, referencesIn } from './printData.js';

/** Where a class or an enum leaves itself for the modules that cannot import it. */
const SHARED = 'globalThis[globalThis.Symbol.for("dispatcher-servlet.shared")]';

/** The imports that the step adds to one module: each specifier, with the name of its namespace if that is read. */
export type AddedImports = Map<string, string | undefined>;

/** Joins the declared types of each module to the classes and enums that they name. */
export class Linker {
  readonly #sources: Sources;
  readonly #graph: ModuleGraph;
  readonly #outputPathOf: (path: string) => string;
  readonly #shared = new Set<Node>();
  /** The classes of libraries that each module leaves there. */
  readonly #passedOn = new Map<SourceFile, Map<Node, Shared>>();

  constructor(
    sources: Sources,
    declarations: ReadonlyMap<Node, ClassDeclaration>,
    outputPathOf: (path: string) => string,
  ) {
    this.#sources = sources;
    this.#outputPathOf = outputPathOf;
    const links: [SourceFile, InProject][] = [];
    for (const [node, declaration] of declarations) {
      for (const reference of referencesIn(declaration)) {
        if (reference.kind === 'project') links.push([node.getSourceFile(), reference]);
        if (reference.kind === 'shared') this.#share(reference);
      }
    }
    const needs = new Map([...sources.files].map((file) => [file, new Set<SourceFile>()]));
    for (const [file, reference] of links) if (reference.file !== file) needs.get(file)!.add(reference.file);
    this.#graph = new ModuleGraph(sources, needs);
    for (const [file, reference] of links)
      if (!this.#isImported(reference, file)) this.#shared.add(reference.declaration);
  }

  #share(reference: Shared): void {
    const { file, imported, declaration } = reference;
    if (!imported) this.#shared.add(declaration);
    else this.#passedOn.set(file, (this.#passedOn.get(file) ?? new Map()).set(declaration, reference));
  }

  /** The expression by which `file` gets at a value. It adds what has to be imported for that. */
  expressionFor(reference: Reference, file: SourceFile, imports: AddedImports): string {
    if (reference.kind === 'scope') return reference.expression;
    if (reference.kind === 'shared') return `${SHARED}?.[${this.#keyOf(reference.declaration)}]`;
    if (reference.kind === 'library') {
      const [namespace, path] = [namespaceOf(reference.specifier, imports), printPath(reference.path)];
      if (!path) return `${namespace}.default`;
      // Node finds only some names of a CommonJS module. All of them are on its default export.
      return reference.isCommonJs
        ? `(m=>(m.default?.[${JSON.stringify(reference.path[0])}]?m.default:m)${path})(${namespace})`
        : namespace + path;
    }
    const specifier = this.#specifierOf(reference.file, file);
    if (this.#isImported(reference, file))
      return namespaceOf(specifier, imports) + printPath(reference.path!);
    if (this.#graph.mayImport(file, reference.file)) imports.set(specifier, imports.get(specifier));
    return `${SHARED}?.[${this.#keyOf(reference.declaration)}]`;
  }

  /** Adds the modules that a file has to load for others. */
  addLoads(file: SourceFile, imports: AddedImports): void {
    for (const target of this.#graph.loadedForOthers(file)) {
      const specifier = this.#specifierOf(target, file);
      imports.set(specifier, imports.get(specifier));
    }
  }

  /** What a class or an enum has to assign itself to, if another module looks for it there. */
  sharedSlotOf(declaration: Node): string | undefined {
    return this.#shared.has(declaration) ? `(${SHARED}??={})[${this.#keyOf(declaration)}]` : undefined;
  }

  /** The slots that a module fills with what it imports, each with the expression for that. */
  passedOnBy(file: SourceFile, imports: AddedImports): [slot: string, expression: string][] {
    return [...(this.#passedOn.get(file)?.values() ?? [])].map(({ declaration, imported }) => [
      `(${SHARED}??={})[${this.#keyOf(declaration)}]`,
      this.expressionFor(imported!, file, imports),
    ]);
  }

  #isImported(reference: InProject, file: SourceFile): boolean {
    return reference.path !== undefined && this.#graph.mayImport(file, reference.file);
  }

  #specifierOf(target: SourceFile, from: SourceFile): string {
    return relativeSpecifier(from, this.#outputPathOf(target.fileName));
  }

  #keyOf(declaration: Node): string {
    const file = declaration.getSourceFile();
    return JSON.stringify(`${this.#sources.packages.idOf(file)}:${lineOf(declaration)}:${declaration.pos}`);
  }
}

function namespaceOf(specifier: string, imports: AddedImports): string {
  if (!imports.get(specifier))
    imports.set(specifier, `__declared${[...imports.values()].filter(Boolean).length}`);
  return imports.get(specifier)!;
}
