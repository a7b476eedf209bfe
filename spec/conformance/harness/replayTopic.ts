import { existsSync, readFileSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { WebApplication } from 'dispatcher-servlet';
import { EchoViews } from '../support/EchoViews.js';
import { type Configuration, nameOf } from './cases.js';
import { play } from './client.js';
import { showsSessionSettings } from './sessionConfigurations.js';
import { home, readRecording, type Topic } from './topics.js';
import { judge, type Verdict, wrong } from './verdict.js';

/** What a topic's `twin.ts` exports. */
interface Twin {
  readonly components?: readonly object[];
  /** Further components by the name of a configuration, where the Java twin has `@Profile`. */
  readonly profiles?: Readonly<Record<string, readonly object[]>>;
}

/** Plays every case of a topic against its TypeScript twin, and returns the verdicts by case. */
export async function replayTopic(topic: Topic): Promise<Map<string, Verdict>> {
  const { answers } = readRecording(topic.name);
  const entries = differenceEntries();
  const verdicts = new Map<string, Verdict>();

  for (const { configuration, cases } of topic.suites) {
    let twin: Awaited<ReturnType<typeof start>>;
    try {
      twin = await start(topic, configuration);
    } catch (error) {
      for (const each of cases) verdicts.set(nameOf(configuration, each), wrong(`No twin: ${error}`));
      continue;
    }
    for (const each of cases) {
      const name = nameOf(configuration, each);
      const verdict = await play(twin.port, each).then(
        (ours) =>
          judge(
            answers[name],
            ours,
            each.requests.map((request) => request.difference),
            entries,
          ),
        (error) => wrong(`No answer: ${error}`),
      );
      const { concession } = configuration;
      const isConceded = verdict.kind === 'equal' && concession && showsSessionSettings(each, answers[name]);
      verdicts.set(name, isConceded ? { kind: 'conceded', concession } : verdict);
    }
    await twin.application.close();
  }

  for (const name of Object.keys(answers)) {
    if (!verdicts.has(name)) verdicts.set(name, wrong('It is recorded, but no longer a case. Record again.'));
  }
  return verdicts;
}

export function complaints(verdicts: Map<string, Verdict>): string[] {
  return [...verdicts].flatMap(([name, verdict]) =>
    verdict.kind === 'wrong' ? [`${name}\n  ${verdict.explanation}`] : [],
  );
}

async function start(topic: Topic, { name, options, echoViews = true }: Configuration) {
  const { components = [], profiles = {} }: Twin = await import(`../topics/${topic.name}/twin.js`);
  const application = await WebApplication.create({
    logger: false,
    development: false,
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
