import {
  type ClassDeclaration,
  declarationOf,
  type DeclaredClass,
  type DeclaredKeyword,
  type DeclaredMember,
  type DeclaredObject,
  type DeclaredTuple,
  type DeclaredType,
} from '../../lang/declaredTypes.js';
import { once } from '../../lang/lazily.js';
import { type Class, classHierarchy } from '../../lang/types.js';
import { choiceOf, declared, NEVER, orAbsent, unionOf, UNKNOWN } from './composeTypes.js';
import { indexOf } from './indexSignatures.js';
import { type IndexSignature, Integer, type TypeDescriptor, typeWith, Long, UUID } from './TypeDescriptor.js';

const KEYWORDS: Readonly<Record<DeclaredKeyword, TypeDescriptor>> = {
  string: declared({ type: String }),
  number: declared({ type: Number }),
  boolean: declared({ type: Boolean }),
  bigint: declared({ type: BigInt }),
  null: typeWith({ nullable: true, name: 'null' }, NEVER),
  undefined: typeWith({ optional: true, name: 'undefined' }, NEVER),
  never: NEVER,
  unknown: UNKNOWN,
  object: declared({ type: Object }),
  Integer: declared({ type: Integer }),
  Long: declared({ type: Long }),
  UUID: declared({ type: UUID }),
};

/** One scope for each class and list of arguments, so that a `Tree<T>` within a `Tree<T>` is no new type. */
interface ScopeCache {
  readonly byArgument: WeakMap<object, ScopeCache>;
  scope?: TypeScope;
}

const scopes: ScopeCache = { byArgument: new WeakMap() };

/** For a library's class that records nothing itself, what the classes that name it have recorded. */
const hiddenFields = new WeakMap<object, readonly string[]>();

/** One class with its type arguments: the place from which what the compile step recorded for it is read. */
export class TypeScope {
  readonly type: Class;
  /** There is none for a class that was compiled without the step. */
  readonly declaration: ClassDeclaration | undefined;
  readonly #arguments: readonly TypeDescriptor[];
  readonly #resolved = new Map<DeclaredType, TypeDescriptor>();

  private constructor(type: Class, typeArguments: readonly TypeDescriptor[]) {
    this.type = type;
    this.declaration = declarationOf(type);
    this.#arguments = typeArguments;
  }

  static of(type: Class, typeArguments: readonly TypeDescriptor[] = []): TypeScope {
    let cache = scopes;
    for (const key of [type, ...typeArguments]) {
      if (!cache.byArgument.has(key)) cache.byArgument.set(key, { byArgument: new WeakMap() });
      cache = cache.byArgument.get(key)!;
    }
    return (cache.scope ??= new TypeScope(type, typeArguments));
  }

  /** This scope and those of the base classes, nearest first. */
  readonly hierarchy = once((): readonly TypeScope[] => {
    const base = classHierarchy(this.type).find((each) => each !== this.type);
    if (base && this.declaration?.baseHides) hiddenFields.set(base, this.declaration.baseHides);
    const typeArguments = this.declaration?.baseArguments?.map((each) => this.resolve(each));
    return base ? [this, ...TypeScope.of(base, typeArguments).hierarchy()] : [this];
  });

  /** The fields and accessors that this very class is known to have. */
  members(): readonly DeclaredMember[] {
    if (this.declaration) return this.declaration.members ?? [];
    return (hiddenFields.get(this.type) ?? []).map((name) => ({ name, type: 'unknown', hidden: true }));
  }

  /** The file and line, for a message. */
  placeOf(line: number | undefined): string {
    return `${this.declaration?.file}:${line ?? this.declaration?.line}`;
  }

  /** The type of a member or parameter, which a `?` widens. */
  typeOf({ type, optional }: { readonly type: DeclaredType; readonly optional?: true }): TypeDescriptor {
    return optional ? orAbsent(this.resolve(type)) : this.resolve(type);
  }

  resolve(type: DeclaredType): TypeDescriptor {
    if (typeof type === 'string') return KEYWORDS[type];
    let resolved = this.#resolved.get(type);
    if (!resolved) this.#resolved.set(type, (resolved = this.#describe(type)));
    return resolved;
  }

  #describe(type: Exclude<DeclaredType, string>): TypeDescriptor {
    switch (type.kind) {
      case 'literal':
        return choiceOf([type.value]);
      case 'template':
        return declared({
          name: type.name,
          structure: { kind: 'template', pattern: new RegExp(type.pattern) },
        });
      case 'enum':
        return choiceOf(
          type.constants,
          { name: type.name, type: (type.get?.() ?? type.constants) as never },
          type.doc,
        );
      case 'union':
        return unionOf(
          type.types.map((each) => this.resolve(each)),
          type.name,
        );
      case 'array':
      case 'set':
        return declared({ type: type.kind === 'set' ? Set : Array, content: this.#later(type.element) });
      case 'map':
        return declared({
          type: Map,
          content: this.#later(type.value),
          structure: { kind: 'map', key: this.#later(type.key) },
        });
      case 'tuple':
        return this.#tuple(type);
      case 'object':
        return this.#object(type);
      case 'class':
        return this.#class(type);
      case 'variable':
        return this.#arguments[type.index] ?? this.resolve(type.bound ?? 'unknown');
      case 'ref':
        return this.resolve(this.declaration!.definitions![type.index]!);
      case 'undescribable':
        return undescribable(
          type.name,
          `${type.file}:${type.line}`,
          type.id,
          type.items && this.#later(type.items),
        );
    }
  }

  #later(type: DeclaredType): () => TypeDescriptor {
    return once(() => this.resolve(type));
  }

  #tuple({ elements, required = elements.length, rest }: DeclaredTuple): TypeDescriptor {
    const at = (index: number): TypeDescriptor | undefined => {
      const element = elements[index] ?? rest;
      return element && this.resolve(element);
    };
    return declared({ type: Array, structure: { kind: 'tuple', length: elements.length, required, at } });
  }

  #object({ name, id, doc, members, index, otherIndexes = [] }: DeclaredObject): TypeDescriptor {
    const signatures = (): IndexSignature[] =>
      [index!, ...otherIndexes].map(({ key, value }) => ({
        key: this.resolve(key),
        value: this.resolve(value),
      }));
    return declared({
      name,
      structure: {
        kind: 'object',
        id,
        doc,
        members: once(() =>
          members.map((member) => ({
            name: member.constant ?? member.name,
            key: member.constant && member.name,
            type: this.typeOf(member),
            origin: member.origin?.() as Class | undefined,
            doc: member.doc,
            deprecated: member.deprecated,
          })),
        ),
        index: once(() => index && indexOf(signatures())),
      },
    });
  }

  #class({ name, get, id, hides, items, arguments: given = [] }: DeclaredClass): TypeDescriptor {
    const type = get();
    if (typeof type !== 'function') return undescribable(name, this.placeOf(undefined));
    if (hides) hiddenFields.set(type, hides);
    const resolved = once(() => given.map((each) => this.resolve(each)));
    const structure =
      given.length > 0 || items
        ? ({ kind: 'generic', id, arguments: resolved, items: items && this.#later(items) } as const)
        : undefined;
    return declared({ type: type as Class, structure });
  }
}

function undescribable(
  name: string,
  place: string,
  id?: string,
  items?: () => TypeDescriptor,
): TypeDescriptor {
  return declared({ name, structure: { kind: 'undescribable', place, id, items } });
}
