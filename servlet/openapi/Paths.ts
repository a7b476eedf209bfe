import { mergeOperations } from './merge.js';
import type { OpenApiDocument, OpenApiOperation } from './OpenApiDocument.js';
import { shapeOf, variablesIn } from './pathTemplate.js';

/** The operations of a document, of which there may be one for each path and method, each with an id of its own. */
export class Paths {
  readonly #byShape = new Map<string, { path: string; operations: Record<string, OpenApiOperation> }>();
  readonly #ids = new Set<string>();
  readonly #repeats = new Map<string, number>();

  add(path: string, method: string, given: OpenApiOperation): void {
    const shape = shapeOf(path);
    if (!this.#byShape.has(shape)) this.#byShape.set(shape, { path, operations: {} });
    const { path: first, operations } = this.#byShape.get(shape)!;
    const operation = first === path ? given : renamed(given, variablesIn(path), variablesIn(first));
    const other = operations[method];
    operations[method] = other
      ? mergeOperations(other, operation)
      : { ...operation, operationId: this.#unique(operation.operationId) };
  }

  toJSON(): OpenApiDocument['paths'] {
    return Object.fromEntries(
      Array.from(this.#byShape.values(), ({ path, operations }) => [path, operations]),
    );
  }

  /** As in springdoc, the second `list` is `list_1`. */
  #unique(name: string): string {
    let [id, count] = [name, this.#repeats.get(name) ?? 0];
    while (this.#ids.has(id)) id = `${name}_${++count}`;
    this.#repeats.set(name, count);
    this.#ids.add(id);
    return id;
  }
}

function renamed(
  operation: OpenApiOperation,
  from: readonly string[],
  to: readonly string[],
): OpenApiOperation {
  const parameters = operation.parameters?.map((each) =>
    each.in === 'path' ? { ...each, name: to[from.indexOf(each.name)]! } : each,
  );
  return { ...operation, parameters };
}
