import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { BootVersion } from './boot3.js';
import { type Answer, type Case, nameOf, type Suite } from './cases.js';

/** The folder of sources. This file runs from its compiled copy under build/. */
export const home = fileURLToPath(new URL('../../../../spec/conformance/', import.meta.url));

/** A folder under topics/, with what its `cases.ts` exports. */
export interface Topic {
  readonly name: string;
  readonly suites: readonly Suite[];
  /** Only in a generated topic, which has no Twin.java: its Java twin, by file name. */
  readonly javaSources?: () => Record<string, string>;
  /** How many cases of a topic with a written twin have seeded inputs. */
  readonly generatedCases?: number;
  /** A profile of pom.xml, with libraries that no other topic may see. The topic then runs in a JVM apart. */
  readonly mavenProfile?: string;
  /** Plays a case otherwise than over a socket. */
  readonly play?: (application: object, each: Case) => Promise<Answer[]>;
}

export function topicNames(): string[] {
  return readdirSync(join(home, 'topics'), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map((entry) => entry.name)
    .sort();
}

/** The named topics, or all of them when none is named. */
export function loadTopics(names: readonly string[]): Promise<Topic[]> {
  return Promise.all((names.length > 0 ? names : topicNames()).map(loadTopic));
}

export async function loadTopic(name: string): Promise<Topic> {
  if (!topicNames().includes(name)) {
    throw new Error(`There is no topic "${name}". The topics are: ${topicNames().join(', ')}.`);
  }
  const topic: Topic = { name, ...(await import(`../topics/${name}/cases.js`)) };
  const seen = new Set<string>();
  for (const { configuration, cases } of topic.suites) {
    for (const caseName of cases.map((each) => nameOf(configuration, each))) {
      if (seen.has(caseName)) throw new Error(`The topic ${name} has this case twice: ${caseName}`);
      seen.add(caseName);
    }
  }
  return topic;
}

/** The suites that a version of Boot can run. */
export function suitesOf({ suites }: Topic, version: BootVersion): readonly Suite[] {
  return suites.filter(({ configuration }) => version === 4 || !configuration.needsBoot4);
}
