import type { SourceFile } from 'typescript';
import { type Import, importsOf } from '../program/imports.js';
import type { Sources } from '../program/Sources.js';
import { namesUsedOnLoad } from './namesUsedOnLoad.js';

type Circle = readonly SourceFile[];

/**
 * Decides which imports the step may add. A class that is named by an `import type` has to be loaded, but a new import
 * that closes a circle changes the order of loading, which breaks an `extends` within that circle. The modules that
 * lead into such a circle load the class instead, after their own imports.
 */
export class ModuleGraph {
  readonly #imports = new Map<SourceFile, Import[]>();
  readonly #needs: ReadonlyMap<SourceFile, ReadonlySet<SourceFile>>;
  readonly #fragileCircles = new Map<SourceFile, Circle>();

  /** `needs` has, for each file, the other files whose classes its declared types name. */
  constructor(sources: Sources, needs: ReadonlyMap<SourceFile, ReadonlySet<SourceFile>>) {
    this.#needs = needs;
    for (const file of sources.files)
      this.#imports.set(
        file,
        importsOf(file, sources).filter(({ isTypeOnly }) => !isTypeOnly),
      );
    const hasMetadata = sources.program.getCompilerOptions().emitDecoratorMetadata === true;
    for (const circle of circlesOf(sources.files, (file) => this.#successorsOf(file))) {
      if (!circle.some((file) => this.#readsOnLoad(file, circle, hasMetadata))) continue;
      for (const file of circle) this.#fragileCircles.set(file, circle);
    }
  }

  mayImport(file: SourceFile, target: SourceFile): boolean {
    return file !== target && !this.#fragileCircles.get(file)?.includes(target);
  }

  /** The modules that a file loads on behalf of the circles that it leads into. */
  loadedForOthers(file: SourceFile): SourceFile[] {
    const entered = this.#successorsOf(file).filter((target) => this.mayImport(file, target));
    return [...new Set(entered.map((target) => this.#fragileCircles.get(target) ?? []))].flatMap((circle) =>
      circle.filter((target) => circle.some((member) => this.#needs.get(member)?.has(target))),
    );
  }

  #successorsOf(file: SourceFile): SourceFile[] {
    const imported = this.#imports.get(file)?.flatMap(({ target }) => target ?? []) ?? [];
    return [...imported, ...(this.#needs.get(file) ?? [])];
  }

  #readsOnLoad(file: SourceFile, circle: Circle, hasMetadata: boolean): boolean {
    const imports = this.#imports.get(file) ?? [];
    const used = namesUsedOnLoad(file, new Set(imports.flatMap(({ names }) => names ?? [])), hasMetadata);
    return imports.some(
      ({ target, names }) =>
        target && circle.includes(target) && (names?.some((name) => used.has(name)) ?? true),
    );
  }
}

/** The strongly connected components of more than one node, by Tarjan's algorithm. */
function circlesOf<T>(nodes: Iterable<T>, successorsOf: (node: T) => readonly T[]): T[][] {
  const circles: T[][] = [];
  const stack: T[] = [];
  const lowest = new Map<T, number>();

  function visit(node: T): number {
    if (lowest.has(node)) return lowest.get(node)!;
    const position = stack.push(node) - 1;
    lowest.set(node, position);
    for (const next of successorsOf(node)) lowest.set(node, Math.min(visit(next), lowest.get(node)!));
    if (lowest.get(node) === position) {
      const component = stack.splice(position);
      for (const member of component) lowest.set(member, Infinity);
      if (component.length > 1) circles.push(component);
    }
    return lowest.get(node)!;
  }

  for (const node of nodes) visit(node);
  return circles;
}
