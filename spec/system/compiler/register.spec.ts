import { expect } from 'chai';
import { projectWith } from './project.js';

const MAIN = `import type { Size } from './size';
  class Order { size!: Size }
  const [{ type }] = Reflect.get(Order, Symbol.for('dispatcher-servlet.types'))().members;
  console.log(type.value, Object.keys(require.cache).some((path) => path.endsWith('typescript.js')));`;

describe('dispatcher-servlet/register', () => {
  it('starts from its cache without a compiler, until a type changes that is only imported', async () => {
    const project = projectWith(
      { 'main.ts': MAIN, 'size.ts': "export type Size = 'S';" },
      { type: 'commonjs' },
    );
    expect((await project.register('src/main.ts')).output).to.match(/^S /);
    expect((await project.register('src/main.ts')).output).to.equal('S false\n');
    project.write('src/size.ts', "export type Size = 'M';");
    expect((await project.register('src/main.ts')).output).to.match(/^M /);
  });

  it('runs a file that tsconfig.json does not include, and follows its paths', async () => {
    const options = { module: 'ESNext', moduleResolution: 'Bundler', paths: { '@/*': ['./src/*'] } };
    const project = projectWith({ 'name.ts': "export const name: string = 'source';" }, { options });
    project.write(
      'test/run.ts',
      "import { name } from '@/name'; console.log(name, (await import('../src/name.js')).name);",
    );
    expect(await project.register('test/run.ts')).to.eql({ status: 0, output: 'source source\n' });
  });

  it('refuses a type that it cannot find where a client fills it, in place of letting anything in', async () => {
    const project = projectWith({
      'main.ts': `import { RequestBody } from 'dispatcher-servlet';
        import type { Order } from './misspelt.js';
        class Orders { add(@RequestBody() order: Order) {} }`,
    });
    const { status, output } = await project.register('src/main.ts');
    expect(status).to.equal(1);
    expect(output).to.match(/src\/main.ts\(3,\d+\): error DS_INVALID_TYPE: Orders.add/);

    project.write('src/misspelt.ts', 'export interface Order {}');
    expect(await project.register('src/main.ts')).to.eql({ status: 0, output: '' });
  });
});
