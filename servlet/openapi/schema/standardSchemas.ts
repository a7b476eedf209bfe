import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import { memoize } from '../../../core/lang/lazily.js';
import type { Components } from './Components.js';
import type { JsonSchema } from './JsonSchema.js';

const OPTIONS = { target: 'draft-2020-12', libraryOptions: { unrepresentable: 'any' } };

/** What Standard Schemas say of their own input, with their definitions moved among a document's components. */
export class StandardSchemas {
  readonly #components: Components;

  constructor(components: Components) {
    this.#components = components;
  }

  /** Null for one that cannot describe itself. */
  readonly describe = memoize((schema: StandardSchemaV1): JsonSchema | null => {
    let given: JsonSchema | undefined;
    try {
      given = (schema['~standard'] as Partial<StandardJSONSchemaV1.Props>).jsonSchema?.input(OPTIONS);
    } catch {
      // Throwing is how the standard says that it cannot.
    }
    if (!given) return null;

    const root = { ...given, $schema: undefined, $defs: undefined };
    const definitions = (given.$defs ?? {}) as Record<string, JsonSchema>;
    const relocate = (part: JsonSchema): JsonSchema =>
      JSON.parse(JSON.stringify(part), (key, value: unknown) => {
        if (key !== '$ref' || typeof value !== 'string' || !value.startsWith('#')) return value;
        const name = value.replace(/^#(\/\$defs\/)?/, '');
        const build = (): JsonSchema => relocate(name ? (definitions[name] ?? {}) : root);
        const shown = /^[a-z]/i.test(name) ? name : 'Schema';
        return this.#components.refer(this.#components.identify(schema) + value, shown, ['Input'], build)
          .$ref;
      }) as JsonSchema;
    return relocate(root);
  });
}
