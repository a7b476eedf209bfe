import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { BootVersion } from './boot3.js';
import { type Answer, nameOf } from './cases.js';
import { home, suitesOf, type Topic } from './topics.js';

export interface Recording {
  /** The referee and its version. */
  readonly server: string;
  /** By the name of the case, one answer for each of its requests. */
  readonly answers: Record<string, Answer[]>;
}

/** Boot 3's recording holds only the cases that it answers otherwise than Boot 4. */
interface Overlay extends Recording {
  /** The digest of the Boot 4 answers that it was compared with. Over any others, it would vouch for cases never asked. */
  readonly over: string;
}

export function recordingFolder(version: BootVersion): string {
  return join(home, 'recordings', version === 3 ? 'boot3' : '');
}

export function recordingFile(topic: string, version: BootVersion): string {
  return join(recordingFolder(version), `${topic}.json`);
}

/** All of a referee's answers to a topic. Undefined if it has none, or Boot 3's are older than Boot 4's. */
export function readRecording(topic: Topic, version: BootVersion): Recording | undefined {
  const base = read<Recording>(topic, 4);
  if (version === 4 || !base) return base;
  const overlay = read<Overlay>(topic, 3);
  if (overlay?.over !== digest(base)) return undefined;
  const asked = suitesOf(topic, 3).flatMap(({ configuration, cases }) =>
    cases.map((each) => nameOf(configuration, each)),
  );
  const shared = Object.fromEntries(asked.map((name) => [name, base.answers[name]]));
  return { server: overlay.server, answers: { ...shared, ...overlay.answers } };
}

/** The text of the file. It has one line for each case, so that a change in Spring's answers makes a readable diff. */
export function printRecording(topic: Topic, version: BootVersion, { server, answers }: Recording): string {
  const base = version === 3 ? read<Recording>(topic, 4) : undefined;
  if (version === 3 && !base) throw new Error(`Record ${topic.name} from Boot 4 first.`);
  const lines = Object.entries(answers)
    .filter(([name, answer]) => !isDeepStrictEqual(JSON.parse(JSON.stringify(answer)), base?.answers[name]))
    .map(([name, answer]) => `${JSON.stringify(name)}: ${JSON.stringify(answer)}`);
  const over = base ? ` "over": "${digest(base)}",` : '';
  return `{"server": "${server}",${over} "answers": {\n${lines.join(',\n')}\n}}\n`;
}

function read<T>({ name }: Topic, version: BootVersion): T | undefined {
  const file = recordingFile(name, version);
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined;
}

function digest({ answers }: Recording): string {
  return createHash('sha256').update(JSON.stringify(answers)).digest('hex').slice(0, 16);
}
