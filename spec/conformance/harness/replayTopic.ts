import { existsSync, readFileSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { WebApplication } from 'dispatcher-servlet';
import { EchoViews } from '../support/EchoViews.js';
import { type BootVersion, differenceOf } from './boot3.js';
import { type Configuration, nameOf, type Suite } from './cases.js';
import { play } from './client.js';
import { showsSessionSettings } from './sessionConfigurations.js';
import { readRecording, type Recording } from './recordings.js';
import { home, suitesOf, type Topic } from './topics.js';
import { judge, type Verdict, wrong } from './verdict.js';

/** What a topic's `twin.ts` exports. */
interface Twin {
  readonly components?: readonly object[];
  /** Further components by the name of a configuration, where the Java twin has `@Profile`. */
  readonly profiles?: Readonly<Record<string, readonly object[]>>;
}

/** Plays every case of a topic against its TypeScript twin, and returns the verdicts by case. */
export async function replayTopic(topic: Topic, version: BootVersion = 4): Promise<Map<string, Verdict>> {
  const answers = readRecording(topic, version)?.answers ?? {};
  const twin: Twin = await import(`../topics/${topic.name}/twin.js`);
  const verdicts = new Map<string, Verdict>();
  for (const suite of suitesOf(topic, version)) {
    for (const [name, verdict] of await replaySuite(suite, twin, answers, version))
      verdicts.set(name, verdict);
  }
  for (const name of Object.keys(answers)) {
    if (!verdicts.has(name)) verdicts.set(name, wrong('It is recorded, but no longer a case. Record again.'));
  }
  return verdicts;
}

export async function replaySuite(
  { configuration, cases }: Suite,
  twin: Twin,
  answers: Recording['answers'],
  version: BootVersion = 4,
): Promise<Map<string, Verdict>> {
  let running: Awaited<ReturnType<typeof start>>;
  try {
    running = await start(twin, configuration, version);
  } catch (error) {
    return new Map(cases.map((each) => [nameOf(configuration, each), wrong(`No twin: ${error}`)]));
  }
  const entries = differenceEntries();
  const verdicts = new Map<string, Verdict>();
  for (const each of cases) {
    const name = nameOf(configuration, each);
    const differences = each.requests.map((request) => differenceOf(request, version));
    const verdict = await play(running.port, each).then(
      (ours) => judge(answers[name], ours, differences, entries),
      (error) => wrong(`No answer: ${error}`),
    );
    const { concession } = configuration;
    const isConceded = verdict.kind === 'equal' && concession && showsSessionSettings(each, answers[name]);
    verdicts.set(name, isConceded ? { kind: 'conceded', concession } : verdict);
  }
  await running.application.close();
  return verdicts;
}

export function complaints(verdicts: Map<string, Verdict>): string[] {
  return [...verdicts].flatMap(([name, verdict]) =>
    verdict.kind === 'wrong' ? [`${name}\n  ${verdict.explanation}`] : [],
  );
}

async function start(
  { components = [], profiles = {} }: Twin,
  { name, options, echoViews = true }: Configuration,
  version: BootVersion,
) {
  const application = await WebApplication.create({
    logger: false,
    development: false,
    ...(version === 3 && { springBootVersion: version }),
    ...options,
    components: [...components, ...(profiles[name] ?? []), ...(echoViews ? [EchoViews] : [])],
  });
  const server = await application.listen(0, '127.0.0.1');
  return { application, port: (server.address() as AddressInfo).port };
}

function differenceEntries(): string[] {
  const file = join(home, '../../docs/differences.md');
  const page = existsSync(file) ? readFileSync(file, 'utf8') : '';
  return [...page.matchAll(/^#{2,} (.+?)\s*$/gm)].map(([, heading]) => heading);
}
