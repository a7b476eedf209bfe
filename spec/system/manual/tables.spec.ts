import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect } from 'chai';
import { oldGenerationLimit } from '#internal/core/lang/heapUsage.js';
import { DEFAULT_LIMITS } from '#internal/core/lang/Limits.js';
import { projectRoot, run } from '../processes.js';
import { exportsOf, pageAt, read } from './pages.js';

/** Ours that have the name of a class in Spring's libraries, and another job. */
const NAMESAKES_BY_CHANCE = [
  'BeanRegistry',
  'Constraint',
  'Container',
  'Decoder',
  'Endpoint',
  'Expression',
  'Frame',
  'Group',
  'Import',
  'JsonParser',
  'Lazy',
  'Literal',
  'LogLevel',
  'Method',
  'Operation',
  'Path',
  'Projection',
  'Property',
  'PropertyValue',
  'RequestAttributes',
  'Role',
  'Rule',
  'Rules',
  'Selection',
  'Signature',
];

/** The classes in the libraries of the conformance twins. A jar holds the names of its files uncompressed. */
async function springClassNames() {
  const home = join(projectRoot, 'spec/conformance');
  // `npm run conformance:check` leaves this file behind, which spares CI a second run of Maven.
  const file = join(home, 'target/classpath.txt');
  if (!existsSync(file))
    await run(home, 'mvn', '-q', '-B', 'dependency:build-classpath', `-Dmdep.outputFile=${file}`);

  const className =
    /(?:org\/springframework|jakarta|org\/apache\/(?:catalina|tomcat))\/(?:\w+\/)*(\w+)\.class/g;
  const jars = readFileSync(file, 'utf8').split(delimiter);
  return new Set(
    jars.flatMap((jar) => [...readFileSync(jar, 'latin1').matchAll(className)].map(([, name]) => name)),
  );
}

function ourNames() {
  return ['core', 'view', 'resolvers', 'servlet'].flatMap((folder) =>
    readdirSync(join(projectRoot, folder), { recursive: true })
      .filter((file) => file.endsWith('.ts'))
      .flatMap((file) => exportsOf(join(folder, file))),
  );
}

// The table of start-up errors is checked beside their specs, in spec/servlet/startUp/errorCodes.spec.ts.
describe("The manual's tables", () => {
  it('list each class that has its name from Spring, and no other', async () => {
    const inSpring = await springClassNames();
    const ported = ourNames().filter((name) => inSpring.has(name) && !NAMESAKES_BY_CHANCE.includes(name));

    expect(ported).to.include('DispatcherServlet');

    const path = 'docs/spring-classes.md';
    const table = pageAt(path, read(path).split('\n## Under the same name\n')[1].split('\n## ')[0]);
    const listed = table.links.map(({ label }) => label.replace('@', ''));
    expect({
      missing: ported.filter((name) => !listed.includes(name)),
      notFromSpring: listed.filter((name) => !ported.includes(name)),
    }).to.eql({ missing: [], notFromSpring: [] });
  }).timeout(600_000);

  it("mark as importable only those of Spring's other names that are", async () => {
    const marked = read('docs/spring-classes.md').match(/(?<=\*\*`)\w+(?=`\*\*)/g);
    const exported = await import('dispatcher-servlet');
    expect(marked.filter((name) => !(name in exported))).to.eql([]);
  });

  it('give each limit with its default, and no other', () => {
    const units = { '': 1, ' ms': 1, ' KiB': 1024, ' MiB': 1024 * 1024 };
    const rows = read('docs/limits.md').matchAll(/^\| `(\w+)` *\| (Heap ÷ )?([\d,]+)( [KM]iB| ms|) *\|/gm);
    const listed = [...rows].map(([, key, ofHeap, figure, unit]) => {
      const amount = figure.replaceAll(',', '') * units[unit];
      return [key, ofHeap ? Math.floor(oldGenerationLimit() / amount) : amount];
    });
    expect(Object.fromEntries(listed)).to.eql(DEFAULT_LIMITS);
  });
});
