import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { home } from '../../../conformance/harness/topics.js';

/** Copies a topic's twin without its `@Field`s, and returns the name by which `compileCases` finds the copy. */
export function withoutStatedTypes(topic: string): string {
  const source = readFileSync(join(home, 'topics', topic, 'twin.ts'), 'utf8');
  const folder = join(home, '../../build/twins');
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, `${topic}.ts`), source.replace(/@Field\((?:\(\) => )?[^()]*\)/g, ''));
  return `../../../../build/twins/${topic}`;
}
