import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { eventually, onSpecEnd } from '../../support/serve.js';
import { cli, projectWith, tsc } from './project.js';

describe('dispatcher-servlet build', () => {
  it('reports what tsc does, with its exit status, and writes the same files', async () => {
    const project = projectWith(
      { 'a.ts': 'export class A { n: number = "one" }', 'b/c.ts': 'export const c = missing;' },
      { options: { declaration: true, sourceMap: true } },
    );
    const [ours, theirs] = await Promise.all([project.build(), project.node(tsc, '--outDir', 'plain')]);
    expect(ours).to.eql(theirs).and.include({ status: 2 });
    const [built, plain] = ['dist', 'plain'].map((each) =>
      readdirSync(project.path(each), { recursive: true }),
    );
    expect(built).to.eql(plain);
    expect(readFileSync(project.path('dist/a.d.ts'))).to.eql(readFileSync(project.path('plain/a.d.ts')));
  });

  it('takes Integer for the number that it is', async () => {
    const source = `import type { Integer } from 'dispatcher-servlet';
      export const one = (n: Integer): 1 | undefined => (n === 1 ? n : undefined);`;
    expect(await projectWith({ 'a.ts': source }).build()).to.eql({ status: 0, output: '' });
  });

  it('refuses an unknown command, an unknown option and a project that is not there', async () => {
    const project = projectWith({});
    const results = await Promise.all([
      project.node(cli, 'make'),
      project.build('--wtach'),
      project.build('-p', 'none.json'),
    ]);
    expect(results.map(({ status }) => status)).to.eql([1, 1, 1]);
    expect(results[0].output).to.include('Usage: dispatcher-servlet build');
    expect(results[1].output).to.include('--wtach');
    expect(results[2].output).to.include('none.json');
  });

  it('with --watch, rewrites a module when a type changes that it has from another', async () => {
    const project = projectWith({
      'size.ts': "export type Size = 'small';",
      'order.ts': "import type { Size } from './size.js'; export class Order { size?: Size }",
    });
    const child = spawn(process.execPath, [cli, 'build', '--watch', '-p', project.path('.')]);
    const ended = once(child, 'close');
    onSpecEnd(() => (child.kill(), ended));
    let output = '';
    child.stdout.on('data', (chunk) => (output += chunk));
    await eventually(() => output.includes('Found 0 errors'));
    output = '';
    project.write('src/size.ts', "export type Size = 'small' | 'gigantic';");
    await eventually(() => output.includes('Found 0 errors'));
    expect(readFileSync(project.path('dist/order.js'), 'utf8')).to.include('gigantic');
  });

  describe('with mistakes that only the step sees', () => {
    const MAIN = `import { GetMapping, PathVariable, PostMapping, RequestBody, RequestMapping } from 'dispatcher-servlet';
      import { type PathMatchConfigurer, RequestParam, RestController } from 'dispatcher-servlet';
      import type { Job, Form, Safe, Nest, Crate, Book } from './types.js'; import { Valid } from 'dispatcher-servlet';
      const ITEM = '/{item:[a-z]{2}}';
      @RestController() @RequestMapping('/shops/{shop}') export class Wrong {
        @PostMapping() job(@RequestBody() jobs: Job[]) {}
        @PostMapping('/f') form(@RequestBody() form: Form) {}
        @GetMapping() key(@RequestParam() key: symbol) {}
        @GetMapping('/{id}') find(@PathVariable() itemId: string) {}
        @PostMapping('/n') nest(@RequestBody() nest: Nest<string>) {}
        @PostMapping('/p') patch(@Valid() @RequestBody() crates: Partial<Crate>[]) {}
        @PostMapping('/b') book(@Valid() @RequestBody() a: Pick<Book, 'isbn'>, @Valid() b: Pick<Book, 'title'>) {}
      }
      @RestController() @RequestMapping('/shops/{shop}') export class Right {
        @PostMapping(ITEM) a(@PathVariable() shop: string, @PathVariable('item') x: string, @RequestBody() s: Safe) {}
        @GetMapping({ path: ['/a', '/{*rest}'] }) b(@RequestBody() s: Partial<Omit<Safe, 'now'>>, @PathVariable() rest?: string) {}
        @PostMapping('/e') e(@Valid() @RequestBody() a: Readonly<Crate>[], @Valid() b: Omit<Crate, 'count'>) {}
        @GetMapping('/c') c(@PathVariable() all: Map<string, string>, @PathVariable() tenant: string) {}
        @GetMapping('/d' + String(1)) d(@PathVariable() computed: string) { return () => 1; }
      }
      class Crud<T> { @PostMapping() patch(@Valid() @RequestBody() changes: Partial<T>, @Valid() whole: T) {} }
      @RestController() export class Crates extends Crud<Crate> {}
      export const prefix = (paths: PathMatchConfigurer) => paths.addPathPrefix('/{tenant}', () => true);`;
    const TYPES = `export interface Job {
        done: () => void;
      }
      class Base { tags = new Map<string, symbol>(); }
      export class Form extends Base { self?: Form; }
      export class Safe { private callback = () => {}; get now() { return Date.now; } run() {} }
      export type Nest<T> = { list: Nest<T[]>; set: Nest<Set<T>> };
      import { Min } from 'dispatcher-servlet/validation';
      export class Crate { @Min(1) count = 1; label = ''; }
      import { createAnnotation } from 'dispatcher-servlet';
      import { Constraint } from 'dispatcher-servlet/validation';
      const Isbn = createAnnotation('Isbn', () => ({ message: 'is no ISBN' }), () => [Constraint()]);
      const Column = createAnnotation('Column');
      export class Book { @Isbn() isbn = ''; @Column() title = ''; }`;
    let project, result, lines;

    before(async () => {
      project = projectWith({ 'main.ts': MAIN, 'types.ts': TYPES });
      result = await project.build('--noEmitOnError');
      lines = result.output.trim().split('\n');
    });

    it('names the parameter and the member whose type a client cannot send', () => {
      expect(lines[0]).to.match(
        /^src\/main.ts\(6,\d+\): error DS_INVALID_TYPE: Wrong.job: .*jobs\[\].*src\/types.ts:2/,
      );
      expect(lines[1]).to.match(
        /^src\/main.ts\(7,\d+\): .*form.tags\[\], whose type is symbol \(src\/types.ts:4/,
      );
      expect(lines[2]).to.match(/^src\/main.ts\(8,\d+\): .*key, whose type is symbol/);
    });

    it('names a path variable that the pattern lacks', () => {
      expect(lines[3]).to.match(
        /^src\/main.ts\(9,\d+\): error DS_INVALID_MAPPING: .*"\/shops\/{shop}\/{id}" has no {itemId}/,
      );
    });

    it('names a type that has no end', () => {
      expect(lines[4]).to.include('nest, whose type is Nest<string>');
    });

    it('names a constraint that @Valid would not find in plain data', () => {
      expect(lines[5]).to.match(/Partial<Crate>\[\] is plain data, to which the constraints of Crate.count/);
      expect(lines[6]).to.include('the constraints of Book.isbn');
      expect(lines[7]).to.include('Partial<Crate> is plain data');
    });

    it('finds nothing in what is right, or cannot be known', () => {
      expect(lines).to.have.length(8);
    });

    it('fails as for any other error', () => {
      expect(result.status).to.equal(1);
      expect(existsSync(project.path('dist'))).to.equal(false);
    });
  });
});
