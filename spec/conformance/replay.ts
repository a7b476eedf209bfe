// Plays the cases of the topics named as arguments (all, by default) against the TypeScript twins, and
// compares the answers with those recorded from Spring Boot. It needs no Java.
// With --boot 3 the twins run under `springBootVersion: 3`, and the answers are Boot 3's.
import { spawnSync } from 'node:child_process';
import { parseArgs } from 'node:util';
import { versionsFrom } from './harness/boot3.js';
import { complaints, replayTopic } from './harness/replayTopic.js';
import { readRecording } from './harness/recordings.js';
import { loadTopics } from './harness/topics.js';

// Content-Language falls back to the locale of the process, which cannot change once Node has started.
const RECORDED_LOCALE = 'en_US.UTF-8';
if (
  new Intl.DateTimeFormat().resolvedOptions().locale !== 'en-US' &&
  process.env.LC_ALL !== RECORDED_LOCALE
) {
  const env = { ...process.env, LC_ALL: RECORDED_LOCALE };
  process.exit(spawnSync(process.execPath, process.argv.slice(1), { env, stdio: 'inherit' }).status ?? 1);
}

const { values, positionals } = parseArgs({ options: { boot: { type: 'string' } }, allowPositionals: true });
const [version] = versionsFrom(values.boot);
const topics = await loadTopics(positionals);
const rows: string[] = [];
const total = { equal: 0, conceded: 0, deliberate: 0, wrong: 0 };
const concessions = new Map<string, number>();
const leftOut = new Map<string, number>();
let generated = 0;
let server: string | undefined;

for (const topic of topics) {
  const recording = readRecording(topic, version);
  if (!recording) {
    console.log(`${topic.name} has no current recording. Run: npm run conformance:record -- ${topic.name}\n`);
    process.exitCode = 1;
    continue;
  }
  server = recording.server;
  for (const {
    configuration: { needsBoot4 },
    cases,
  } of version === 3 ? topic.suites : []) {
    if (needsBoot4) leftOut.set(needsBoot4, (leftOut.get(needsBoot4) ?? 0) + cases.length);
  }

  const verdicts = await replayTopic(topic, version);
  for (const complaint of complaints(verdicts)) console.log(`${topic.name} ${complaint}\n`);

  const counts = { equal: 0, conceded: 0, deliberate: 0, wrong: 0 };
  for (const verdict of verdicts.values()) {
    counts[verdict.kind]++;
    total[verdict.kind]++;
    if (verdict.kind === 'conceded')
      concessions.set(verdict.concession, (concessions.get(verdict.concession) ?? 0) + 1);
  }
  generated += topic.javaSources ? verdicts.size : (topic.generatedCases ?? 0);
  rows.push(row(topic.name, Object.values(counts)));
}

const all = total.equal + total.conceded + total.deliberate + total.wrong;
console.log([row('topic', Object.keys(total)), ...rows, ''].join('\n'));
// This paragraph stands in docs/conformance.md.
const figure = (count: number) => count.toLocaleString('en-US');
const conceded = Array.from(concessions, ([setting, count]) => `${figure(count)} with ${setting}`).join(
  ', and ',
);
const lacking = Array.from(leftOut, ([feature, count]) => `${figure(count)} for ${feature}`).join(', ');
console.log(
  `Of ${figure(all)} cases, ${figure(all - generated)} written and ${figure(generated)} generated, ` +
    `${figure(total.equal)} (${(Math.floor((1000 * total.equal) / all) / 10).toFixed(1)}%) are equal with no setting on one side alone, ` +
    'once the [ignored headers](#what-is-measured) and the [masks](#masks) are left aside. ' +
    (conceded && `Another ${figure(total.conceded)} are equal under such a setting: ${conceded}. `) +
    `The other ${figure(total.deliberate)} [differ on purpose](differences.md).` +
    (lacking && ` Left out, since Boot 3 lacks what they use: ${lacking}.`) +
    '\n',
);
console.log(`${total.wrong} are wrong`);
console.log(`${total.equal} of ${all} answers equal ${server}`);
if (total.wrong > 0) process.exitCode = 1;

function row(label: string, cells: unknown[]): string {
  return label.padEnd(24) + cells.map((cell) => String(cell).padStart(12)).join('');
}
