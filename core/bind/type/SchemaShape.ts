import { memoize } from '../../lang/lazily.js';
import { type RawType, TypeDescriptor } from './TypeDescriptor.js';
import { nodeOf, type SchemaNode } from './schemaNodes.js';

const TYPES = new Map<string, RawType>([
  ['number', Number],
  ['bigint', BigInt],
  ['boolean', Boolean],
  ['date', Date],
]);

/**
 * What a schema expects of a value. A request holds only text, so the binder asks here what to make of it
 * wherever no class says: whether `tags=a` is a list, or `age=3` a number.
 */
export class SchemaShape {
  static readonly of: (schema: object) => SchemaShape = memoize((schema: object) => new SchemaShape(schema));

  readonly acceptsNull: boolean = false;
  readonly #node: SchemaNode;

  private constructor(schema: object) {
    let node = nodeOf(schema);
    for (; node.inner; node = nodeOf(node.inner)) this.acceptsNull ||= node.kind === 'nullable';
    this.#node = node;
  }

  get kind(): string {
    return this.#node.kind;
  }

  get lengths(): { min: unknown; max: unknown } {
    return { min: this.#node.minLength, max: this.#node.maxLength };
  }

  /** The type to convert to. There is none for text, nor where the schema takes its input as it comes. */
  get type(): TypeDescriptor | undefined {
    const { kind, fields, content } = this.#node;
    if (kind === 'array' || kind === 'set') {
      const element = TYPES.get(shapeOf(content)?.kind ?? '') ?? Object;
      return TypeDescriptor.container(kind === 'set' ? Set : Array, element);
    }
    const type = fields || kind === 'record' ? Object : TYPES.get(kind);
    return type && TypeDescriptor.of(type);
  }

  /** The shape at the end of a path, if the schema has that path. */
  at(keys: readonly PropertyKey[]): SchemaShape | undefined {
    return keys.reduce<SchemaShape | undefined>((shape, key) => shape && shape.#child(String(key)), this);
  }

  #child(key: string): SchemaShape | undefined {
    const { fields, content, options = [] } = this.#node;
    if (fields) return Object.hasOwn(fields, key) ? shapeOf(fields[key]) : undefined;
    if (content) return shapeOf(content);
    const [first, ...others] = options.flatMap((option) => shapeOf(option)?.at([key]) ?? []);
    return others.every(({ kind }) => kind === first?.kind) ? first : undefined;
  }
}

function shapeOf(schema: unknown): SchemaShape | undefined {
  return schema ? SchemaShape.of(schema) : undefined;
}
