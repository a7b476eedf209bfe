// Plays the cases of the topics named as arguments (all, by default) against the TypeScript twins, and
// compares the answers with those recorded from Spring Boot. It needs no Java.
import { spawnSync } from 'node:child_process';
import { complaints, replayTopic } from './harness/replayTopic.js';
import { loadTopics, readRecording } from './harness/topics.js';

// Content-Language falls back to the locale of the process, which cannot change once Node has started.
const RECORDED_LOCALE = 'en_US.UTF-8';
if (
  new Intl.DateTimeFormat().resolvedOptions().locale !== 'en-US' &&
  process.env.LC_ALL !== RECORDED_LOCALE
) {
  const env = { ...process.env, LC_ALL: RECORDED_LOCALE };
  process.exit(spawnSync(process.execPath, process.argv.slice(1), { env, stdio: 'inherit' }).status ?? 1);
}

const topics = await loadTopics(process.argv.slice(2));
const rows: string[] = [];
const total = { equal: 0, conceded: 0, deliberate: 0, wrong: 0 };
const concessions = new Map<string, number>();
let generated = 0;

for (const topic of topics) {
  const verdicts = await replayTopic(topic);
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
// This paragraph opens docs/conformance.md.
const figure = (count: number) => count.toLocaleString('en-US');
const conceded = Array.from(concessions, ([setting, count]) => `${figure(count)} with ${setting}`).join(
  ', and ',
);
console.log(
  `Of ${figure(all)} cases, ${figure(all - generated)} written and ${figure(generated)} generated, ` +
    `${figure(total.equal)} (${(Math.floor((1000 * total.equal) / all) / 10).toFixed(1)}%) are equal with no setting on one side alone, ` +
    'once the [ignored headers](#what-is-measured) and the [masks](#masks) are left aside. ' +
    (conceded && `Another ${figure(total.conceded)} are equal under such a setting: ${conceded}. `) +
    `The other ${figure(total.deliberate)} [differ on purpose](differences.md).\n`,
);
console.log(`${total.wrong} are wrong`);
console.log(`${total.equal} of ${all} answers equal ${readRecording(topics[0].name).server}`);
if (total.wrong > 0) process.exitCode = 1;

function row(label: string, cells: unknown[]): string {
  return label.padEnd(24) + cells.map((cell) => String(cell).padStart(12)).join('');
}
