import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { home, peers, peerVersion, root } from './machine.js';

function run(file: string, args: string[], cwd = root): void {
  execFileSync(file, args, { cwd, stdio: ['ignore', process.stderr, process.stderr] });
}

/** Installs the Node peers if they are missing, and compiles their applications. */
export function buildNodePeers(): void {
  run(process.execPath, ['.scripts/install-if-missing.js', peers, '--ignore-scripts']);
  run(process.execPath, ['node_modules/typescript/bin/tsc', '-p', peers]);
}

/** Builds the Spring application if it has changed, and gives the command that starts it. */
export function buildSpring(): string[] {
  const project = join(home, 'spring');
  const libraries = join(project, 'target/classpath.txt');
  const sources = readdirSync(join(project, 'src'), { recursive: true, encoding: 'utf8' }).map((file) =>
    join('src', file),
  );
  const isFresh =
    existsSync(libraries) &&
    ['pom.xml', ...sources].every(
      (file) => statSync(join(project, file)).mtimeMs < statSync(libraries).mtimeMs,
    ) &&
    readFileSync(libraries, 'utf8').split(delimiter).every(existsSync);
  if (!isFresh) {
    const output = [`-Dmdep.outputFile=${libraries}`, '-Dmdep.regenerateFile'];
    run('mvn', ['-q', '-B', 'compile', 'dependency:build-classpath', ...output], project);
  }
  const classPath = join(project, 'target/classes') + delimiter + readFileSync(libraries, 'utf8');
  // The JVM starts on two cores but is measured on one, so it is told to size itself for one.
  return ['java', '-XX:ActiveProcessorCount=1', '-Xms512m', '-Xmx512m', '-cp', classPath, 'bench.Shop'];
}

export function titleOf(name: string): string {
  const springVersion = () => /<version>(.+?)</.exec(readFileSync(join(home, 'spring/pom.xml'), 'utf8'))[1];
  const titles = {
    ours: () => 'dispatcher-servlet',
    step: () => 'Ours, compile step',
    tsc: () => 'Ours, plain tsc',
    node: () => 'node:http',
    fastify: () => `Fastify ${peerVersion('fastify')}`,
    nest: () => `NestJS ${peerVersion('@nestjs/core')}`,
    express: () => `Express ${peerVersion('express')}`,
    spring: () => `Spring Boot ${springVersion()}`,
  };
  return titles[name]();
}
