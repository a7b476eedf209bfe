import { expect } from 'chai';
import { projectWith } from './project.js';

/** Each member of `Probe` has the name of the class that its type has to lead to. */
const SOURCES = {
  'main.ts': `import { Probe } from './probe.js';
    import { Animal } from './animal.js';
    import { Owner } from './owner.js';
    for (const type of [Probe, Animal, Owner]) {
      const { members, definitions } = Reflect.get(type, Symbol.for('dispatcher-servlet.types'))();
      for (const { name, type } of members) {
        const found = type.kind === 'ref' ? definitions[type.index].members[0].type : type;
        const value = found.get?.() ?? found.constants;
        console.log(name, typeof value === 'function' ? value.name : JSON.stringify(value));
      }
    }`,
  'probe.ts': `import { Valid } from 'dispatcher-servlet';
    import type { HttpHeaders } from 'dispatcher-servlet';
    import type { Readable } from 'node:stream';
    import type Unnamed from './others.js';
    import type { Box, Inlined, Made, Renamed, Space, Wrapped } from './others.js';
    import type { Money } from 'money';
    export class Probe {
      @Valid() Below!: Below;
      Hidden!: Box;
      Original!: Renamed;
      Default!: Unnamed;
      Inner!: Space.Inner;
      Made!: InstanceType<typeof Made>;
      HttpHeaders!: HttpHeaders;
      Readable!: Readable;
      Date!: Date;
      Money!: Money;
      inlined!: Inlined;
      unexported!: Wrapped;
    }
    class Below {}`,
  'others.ts': `class Hidden {}
    class Original {}
    enum Unexported { ON = 'on' }
    export interface Box { content: Hidden }
    export interface Wrapped { state: Unexported }
    export { Original as Renamed };
    export default class Default {}
    export namespace Space { export class Inner {} }
    export const Made = class {};
    export const mixed = <T extends new (...args: any[]) => object>(base: T) => class extends base {};
    export const enum Inlined { A = 2 }`,
  'animal.ts': "import type { Cat } from './cat.js'; export class Animal { Cat!: Cat }",
  'cat.ts': "import { Animal } from './animal.js'; export class Cat extends Animal {}",
  'owner.ts': "import type { Pet } from './pet.js'; export class Owner { Pet!: Pet }",
  'pet.ts': "import type { Owner } from './owner.js'; export class Pet { owner?: Owner }",
  '../node_modules/money/package.json': '{ "name": "money" }',
  '../node_modules/money/index.d.ts': 'export class Money { cents: number }',
  '../node_modules/money/index.js': 'Object.assign(exports, { Money: class Money {} });',
};

const twice = (names) => names.split(' ').map((name) => `${name} ${name}`);
const EXPECTED = [
  ...twice('Below Hidden Original Default Inner Made HttpHeaders Readable Date Money'),
  'inlined {"A":2}',
  'unexported {"ON":"on"}',
  ...twice('Cat Pet'),
];

describe('A declared type leads to its class, however that is imported, exported or placed', () => {
  const cases = [
    ['as an ES module, with emitDecoratorMetadata', 'module', { emitDecoratorMetadata: true }],
    ['as CommonJS, for a target without static blocks', 'commonjs', { target: 'ES2020' }],
    ['with verbatimModuleSyntax', 'module', { verbatimModuleSyntax: true }],
  ] as const;

  for (const [title, type, options] of cases) {
    it(title, async () => {
      const project = projectWith(SOURCES, { type, options });
      project.write('package.json', JSON.stringify({ type, dependencies: { money: '1' } }));
      const [built, registered] = await Promise.all([project.build(), project.register('src/main.ts')]);
      expect(built).to.eql({ status: 0, output: '' });
      expect((await project.node('dist/main.js')).output.trim().split('\n')).to.eql(EXPECTED);
      expect(registered.output.trim().split('\n')).to.eql(EXPECTED);
    });
  }

  it('in a project that has two copies of one package', async () => {
    const copy = (path) => ({
      [`../node_modules/${path}/package.json`]: '{ "name": "twice", "version": "1.0.0" }',
      [`../node_modules/${path}/index.d.ts`]: 'export interface Twice { n: number }',
    });
    const project = projectWith({
      'main.ts':
        "import type { Twice } from 'twice'; import type * as o from 'other'; export class A { a?: Twice; b?: o.Twice }",
      '../node_modules/other/package.json': '{ "name": "other" }',
      '../node_modules/other/index.d.ts': "export * from 'twice';",
      ...copy('twice'),
      ...copy('other/node_modules/twice'),
    });
    expect(await project.build()).to.eql({ status: 0, output: '' });
  });

  it('but loads no package that is there for its types alone', async () => {
    const project = projectWith({
      'main.ts': "import type { Tool } from 'tool'; export class Shed { tool?: Tool }",
      '../node_modules/tool/index.d.ts': 'export class Tool {}',
    });
    await project.build();
    expect(await project.node('dist/main.js')).to.eql({ status: 0, output: '' });
  });
});
