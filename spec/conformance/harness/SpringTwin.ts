import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { type BootVersion, javaForBoot3, keyForBoot3 } from './boot3.js';
import type { Configuration } from './cases.js';
import { home, type Topic } from './topics.js';

const target = join(home, 'target');
const log = join(target, 'spring.log');

const commonProperties = {
  'server.address': '127.0.0.1',
  'server.port': '0',
  'server.shutdown': 'immediate',
  // With one worker, a request has finished (afterCompletion too) before the next one starts.
  'server.tomcat.threads.max': '1',
  'server.tomcat.threads.min-spare': '1',
  'spring.main.banner-mode': 'off',
  'logging.level.root': 'warn',
};

/** The Java twins of some topics, compiled and run in one JVM, one application at a time. */
export class SpringTwin {
  readonly server: string;
  readonly #version: BootVersion;
  readonly #jvm: ChildProcess;
  readonly #exited: Promise<unknown>;
  readonly #ports: AsyncIterator<string>;

  constructor(topics: readonly Topic[], version: BootVersion, mavenProfile?: string) {
    const libraries = resolveLibraries(
      ...(version === 3 ? ['boot3'] : []),
      ...(mavenProfile ? [mavenProfile] : []),
    );
    this.#version = version;
    this.server = `Spring Boot ${/spring-boot-(\d[\w.-]*)\.jar/.exec(libraries)![1]}`;
    const classPath = compile(topics, version, libraries) + delimiter + libraries;
    const flags = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-Dfile.encoding=UTF-8'];
    const place = ['-Duser.language=en', '-Duser.country=US', '-Duser.timezone=UTC'];
    this.#jvm = spawn('java', [...flags, ...place, '-cp', classPath, 'support.Launcher'], {
      cwd: target,
      stdio: ['pipe', 'pipe', fs.openSync(log, 'w')],
    });
    this.#exited = once(this.#jvm, 'exit');
    this.#ports = createInterface(this.#jvm.stdout!)[Symbol.asyncIterator]();
  }

  /** Replaces the running application, and returns the new one's port. */
  async start(topic: Topic, { name, properties, echoViews = true }: Configuration): Promise<number> {
    const settings = {
      ...commonProperties,
      'twin.topic': topic.name,
      ...(echoViews && { 'spring.main.sources': 'support.EchoViews' }),
      'spring.profiles.active': name,
      ...properties,
    };
    const args = Object.entries(settings).map(
      ([key, value]) => `--${this.#version === 3 ? keyForBoot3(key) : key}=${value}`,
    );
    this.#jvm.stdin!.write(`${JSON.stringify(args)}\n`);
    const { done, value } = await this.#ports.next();
    if (done) throw new Error(`The Java twin of ${topic.name} [${name}] did not start. See ${log}.`);
    return Number(value);
  }

  async stop(): Promise<void> {
    this.#jvm.stdin!.end();
    await this.#exited;
  }
}

/** Asks Maven for the class path, unless its last answer still holds. */
export function resolveLibraries(...profiles: string[]): string {
  const file = join(target, `${['classpath', ...profiles].join('-')}.txt`);
  const holds =
    fs.existsSync(file) &&
    fs.statSync(file).mtimeMs > fs.statSync(join(home, 'pom.xml')).mtimeMs &&
    fs.readFileSync(file, 'utf8').split(delimiter).every(fs.existsSync);
  if (!holds) {
    fs.rmSync(file, { force: true });
    const args = ['-q', '-B', 'dependency:build-classpath', `-Dmdep.outputFile=${file}`];
    args.push(...profiles.map((profile) => `-P${profile}`));
    execFileSync('mvn', args, { cwd: home, stdio: 'inherit' });
  }
  return fs.readFileSync(file, 'utf8');
}

function compile(topics: readonly Topic[], version: BootVersion, libraries: string): string {
  const classes = join(target, 'classes');
  const generated = join(target, 'generated');
  for (const folder of [classes, generated]) fs.rmSync(folder, { recursive: true, force: true });

  const generate = (name: string, source: string): string => {
    const file = join(generated, name);
    fs.mkdirSync(dirname(file), { recursive: true });
    fs.writeFileSync(file, version === 3 ? javaForBoot3(source) : source);
    return file;
  };
  const written = ['support', ...topics.map(({ name }) => join('topics', name))].flatMap((folder) =>
    fs
      .readdirSync(join(home, folder), { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith('.java'))
      .map((file) => join(folder, file)),
  );
  const sources = written.map((file) =>
    version === 3 ? generate(file, fs.readFileSync(join(home, file), 'utf8')) : join(home, file),
  );
  for (const topic of topics) {
    for (const [name, source] of Object.entries(topic.javaSources?.() ?? {}))
      sources.push(generate(join(topic.name, name), source));
  }
  const flags = ['-parameters', '-proc:none', '-encoding', 'UTF-8', '-J-XX:TieredStopAtLevel=1'];
  execFileSync('javac', [...flags, '-cp', libraries, '-d', classes, ...sources], { stdio: 'inherit' });
  return classes;
}
