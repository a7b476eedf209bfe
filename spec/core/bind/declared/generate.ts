/** A value as a client sends it, and as the handler should receive it. */
export interface Sample {
  readonly sent: unknown;
  readonly received: unknown;
}

/** A value that a type excludes, and the path within it of the fault. */
export interface Fault {
  readonly sent: unknown;
  readonly path: string;
}

export interface GeneratedType {
  readonly source: string;
  /** Whether a form can spell each of its values, given that the value has no null and nothing empty. */
  readonly fitsForm: boolean;
  sample(): Sample;
  fault(): Fault;
}

/** Stands for an instance of a generated class, which only the compiled module has. */
export class Instance {
  constructor(
    readonly className: string,
    readonly fields: object,
  ) {}
}

type Members = readonly { name: string; type: GeneratedType; optional: boolean }[];

const same = (value: unknown): Sample => ({ sent: value, received: value });

/** Makes random types as source text, each with the means to make values that it admits and excludes. */
export class TypeGenerator {
  readonly declarations: string[] = ['interface Box<T> { content: T }'];
  #state: number;

  constructor(seed: number) {
    this.#state = seed;
  }

  type(depth: number): GeneratedType {
    if (depth === 0 || this.#below(6) === 0) return this.#scalar();
    const inner = (): GeneratedType => this.type(depth - 1);
    return this.#pick([
      () => this.#list(inner()),
      () => this.#tuple([inner(), inner()]),
      () => this.#dictionary(inner()),
      () => this.#interface(this.#members(depth)),
      () => this.#class(this.#members(depth)),
      () => this.#tagged(depth),
      () => this.#nullable(inner()),
      () => this.#box(inner()),
      () => this.#tree(inner()),
    ])();
  }

  #below(bound: number): number {
    this.#state = (Math.imul(this.#state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.#state / 2 ** 32) * bound);
  }

  #pick<T>(items: readonly T[]): T {
    return items[this.#below(items.length)];
  }

  #declare(text: (name: string) => string): string {
    const name = `T${this.declarations.length}`;
    this.declarations.push(text(name));
    return name;
  }

  #scalar(): GeneratedType {
    const of = (source: string, samples: Sample[], faults: unknown[], fitsForm = true): GeneratedType => ({
      source,
      fitsForm,
      sample: () => this.#pick(samples),
      fault: () => ({ sent: this.#pick([...faults, {}, [[]]]), path: '' }),
    });
    const date = '2024-02-29T12:00:00.000Z';
    return this.#pick([
      () => of('string', ['tea', '茶', 'null', '7'].map(same), []),
      () => of('number', [0, -1.5, 1e21].map(same), ['many', true]),
      () => of('Integer', [0, 2 ** 31 - 1].map(same), [1.5, 2 ** 31]),
      () => of('boolean', [true, false].map(same), ['perhaps', 2]),
      () => of('bigint', [{ sent: 7, received: 7n }], [0.5, 'x']),
      () => of('Date', [{ sent: date, received: new Date(date) }], ['never', true]),
      () => of("('a' | 'b' | 3)", ['a', 'b', 3].map(same), ['c', 4, true]),
      () => of('(string | number)', ['5', 5].map(same), [], false),
      () => of('`id-${number}`', ['id-1'].map(same), ['id-x', 1]),
      () =>
        of(
          this.#declare((name) => `enum ${name} { S, L }`),
          [{ sent: 'L', received: 1 }],
          [1, '0', 'M'],
        ),
      () =>
        of(
          this.#declare((name) => `enum ${name} { S = 's', L = 'l' }`),
          ['s', 'l'].map(same),
          [0, 'm'],
        ),
    ])();
  }

  #nullable(type: GeneratedType): GeneratedType {
    const sample = (): Sample => (this.#below(3) === 0 ? same(null) : type.sample());
    return { ...type, source: `(${type.source} | null)`, sample };
  }

  /** A `null` is a fault too, unless the type admits it. */
  #faultIn(type: GeneratedType): Fault {
    return !type.source.endsWith('| null)') && this.#below(4) === 0 ? { sent: null, path: '' } : type.fault();
  }

  #list(element: GeneratedType): GeneratedType {
    const isSet = this.#below(3) === 0;
    return {
      source: isSet
        ? `Set<${element.source}>`
        : this.#pick([`${element.source}[]`, `ReadonlyArray<${element.source}>`]),
      fitsForm: element.fitsForm && !isSet,
      sample: () => {
        const all = Array.from({ length: this.#below(isSet ? 2 : 4) }, () => element.sample());
        const received = all.map((each) => each.received);
        return { sent: all.map((each) => each.sent), received: isSet ? new Set(received) : received };
      },
      fault: () => {
        const { sent, path } = this.#faultIn(element);
        return this.#below(5) === 0
          ? { sent: {}, path: '' }
          : { sent: [element.sample().sent, sent], path: `[1]${path}` };
      },
    };
  }

  #tuple(types: GeneratedType[]): GeneratedType {
    const sample = (): { sent: unknown[]; received: unknown[] } => {
      const all = types.map((each) => each.sample());
      return { sent: all.map((each) => each.sent), received: all.map((each) => each.received) };
    };
    return {
      source: `[${types.map((each) => each.source).join(', ')}]`,
      fitsForm: types.every((each) => each.fitsForm),
      sample,
      fault: () => {
        const [first, second] = sample().sent;
        const { sent, path } = this.#faultIn(types[1]);
        return this.#pick([
          { sent: [first], path: '' },
          { sent: [first, second, second], path: '' },
          { sent: [first, sent], path: `[1]${path}` },
        ]);
      },
    };
  }

  #dictionary(value: GeneratedType): GeneratedType {
    const isMap = this.#below(2) === 0;
    return {
      source: `${isMap ? 'Map' : 'Record'}<string, ${value.source}>`,
      fitsForm: value.fitsForm && !isMap,
      sample: () => {
        const all = ['k', 'valueOf'].slice(this.#below(3)).map((key) => [key, value.sample()] as const);
        const received = all.map(([key, each]) => [key, each.received] as const);
        const sent = Object.fromEntries(all.map(([key, each]) => [key, each.sent]));
        return { sent, received: isMap ? new Map(received) : Object.fromEntries(received) };
      },
      fault: () => {
        const { sent, path } = this.#faultIn(value);
        return this.#below(5) === 0 ? { sent: [], path: '' } : { sent: { k: sent }, path: `.k${path}` };
      },
    };
  }

  #members(depth: number): Members {
    const names = ['a', 'b', 'c'].slice(this.#below(3));
    return names.map((name) => ({ name, type: this.type(depth - 1), optional: name === 'a' }));
  }

  #object(source: string, members: Members, wrap = (fields: object): unknown => fields): GeneratedType {
    const sample = (): { sent: object; received: unknown } => {
      const present = members.filter(({ optional }) => !optional || this.#below(2) === 0);
      const all = present.map(({ name, type }) => [name, type.sample()] as const);
      const received = Object.fromEntries(all.map(([name, each]) => [name, each.received]));
      return {
        sent: Object.fromEntries(all.map(([name, each]) => [name, each.sent])),
        received: wrap(received),
      };
    };
    return {
      source,
      fitsForm: members.every(({ type }) => type.fitsForm),
      sample,
      fault: () => {
        const { name, type, optional } = this.#pick(members);
        const isLeftOut = !optional && !type.source.endsWith('| null)') && this.#below(3) === 0;
        const { sent, path } = isLeftOut ? { sent: undefined, path: '' } : this.#faultIn(type);
        return this.#below(8) === 0
          ? { sent: 7, path: '' }
          : { sent: { ...sample().sent, [name]: sent }, path: `.${name}${path}` };
      },
    };
  }

  #interface(members: Members): GeneratedType {
    const body = members
      .map(({ name, type, optional }) => `${name}${optional ? '?' : ''}: ${type.source};`)
      .join(' ');
    const plain = this.#below(2) === 0;
    const name = this.#declare((name) => `interface ${name} { ${body} ${plain ? '' : 'secret: string;'} }`);
    return this.#object(plain ? name : `Omit<${name}, 'secret'>`, members);
  }

  #class(members: Members): GeneratedType {
    const spell = (each: Members[number], mark: string): string =>
      `${each.name}${each.optional ? '?' : mark}: ${each.type.source}`;
    const body = this.#pick([
      members.map((each) => `${spell(each, '!')};`).join(' '),
      `constructor(${[...members]
        .reverse()
        .map((each) => `readonly ${spell(each, '')}`)
        .join(', ')}) {}`,
    ]);
    const name = this.#declare((name) => `class ${name} { ${body} }`);
    return this.#object(name, members, (fields) => new Instance(name, fields));
  }

  #tagged(depth: number): GeneratedType {
    const options = ['x', 'y'].map((kind) => {
      const type = {
        source: `'${kind}'`,
        fitsForm: true,
        sample: () => same(kind),
        fault: () => ({ sent: 'z', path: '' }),
      };
      const members = [...this.#members(depth), { name: 'kind', type, optional: false }];
      return this.#below(2) === 0 ? this.#interface(members) : this.#class(members);
    });
    return {
      source: `(${options.map((each) => each.source).join(' | ')})`,
      fitsForm: options.every((each) => each.fitsForm),
      sample: () => this.#pick(options).sample(),
      fault: () => this.#pick(options).fault(),
    };
  }

  #box(content: GeneratedType): GeneratedType {
    return this.#object(`Box<${content.source}>`, [{ name: 'content', type: content, optional: false }]);
  }

  #tree(value: GeneratedType): GeneratedType {
    const name = this.#declare((name) => `type ${name} = { value: ${value.source}; next?: ${name} };`);
    const next: GeneratedType = {
      ...value,
      source: name,
      sample: () => tree.sample(),
      fault: () => tree.fault(),
    };
    const tree = this.#object(name, [
      { name: 'value', type: value, optional: false },
      { name: 'next', type: next, optional: true },
    ]);
    return tree;
  }
}
