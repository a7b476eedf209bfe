import { readFileSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { WebApplication } from 'dispatcher-servlet';
import { EchoViews } from '../support/EchoViews.js';
import type { BootVersion } from './boot3.js';
import { differencesFromBoot3 } from './boot3Differences.js';
import { type Answer, type Case, type Configuration, nameOf } from './cases.js';
import { play } from './client.js';
import { showsSessionSettings } from './sessionConfigurations.js';
import { readRecording } from './recordings.js';
import { home, suitesOf, type Topic } from './topics.js';
import { judge, type Verdict, wrong } from './verdict.js';

/** What a topic's `twin.ts` exports. */
interface Twin {
  readonly components?: readonly object[];
  /** Further components by the name of a configuration, where the Java twin has `@Profile`. */
  readonly profiles?: Readonly<Record<string, readonly object[]>>;
}

/**
 * Plays every case of a topic against its TypeScript twin, and returns the verdicts by case. `standIn` takes the
 * twin's place, and may be given only some of the topic's suites.
 */
export async function replayTopic(
  topic: Topic,
  version: BootVersion = 4,
  standIn?: Twin,
): Promise<Map<string, Verdict>> {
  const answers = readRecording(topic, version)?.answers ?? {};
  const boot4 = version === 3 ? readRecording(topic, 4)?.answers : undefined;
  const twin: Twin = standIn ?? (await import(`../topics/${topic.name}/twin.js`));
  const entries = differenceEntries();
  const verdicts = new Map<string, Verdict>();

  function judgeCase(name: string, each: Case, ours: Answer[]): Verdict {
    const differences =
      boot4?.[name] && answers[name]
        ? differencesFromBoot3(topic.name, name, each, { boot4: boot4[name], boot3: answers[name], ours })
        : each.requests.map((request) => request.difference);
    return judge(answers[name], ours, differences, entries);
  }

  for (const { configuration, cases } of suitesOf(topic, version)) {
    let running: Awaited<ReturnType<typeof start>>;
    try {
      running = await start(twin, configuration, version);
    } catch (error) {
      for (const each of cases) verdicts.set(nameOf(configuration, each), wrong(`No twin: ${error}`));
      continue;
    }
    for (const each of cases) {
      const name = nameOf(configuration, each);
      const verdict = await (topic.play?.(running.application, each) ?? play(running.port, each)).then(
        (ours) => judgeCase(name, each, ours),
        (error) => wrong(`No answer: ${error}`),
      );
      const { concession } = configuration;
      const isConceded = verdict.kind === 'equal' && concession && showsSessionSettings(each, answers[name]);
      verdicts.set(name, isConceded ? { kind: 'conceded', concession } : verdict);
    }
    await running.application.close();
  }

  for (const name of standIn ? [] : Object.keys(answers)) {
    if (!verdicts.has(name)) verdicts.set(name, wrong('It is recorded, but no longer a case. Record again.'));
  }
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
  const pages = ['differences', 'boot3'].map((name) =>
    readFileSync(join(home, `../../docs/${name}.md`), 'utf8'),
  );
  return [...pages.join('\n').matchAll(/^#{2,} (.+?)\s*$/gm)].map(([, heading]) => heading);
}
