// Asks Spring Boot every case of the topics named as arguments (all, by default), and writes its answers.
// The name `methods` stands for the list of Spring's methods, which is part of "all".
// With --check it writes nothing, and fails if the answers differ from those on disk.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { nameOf } from './harness/cases.js';
import { play } from './harness/client.js';
import { SpringTwin } from './harness/SpringTwin.js';
import { home, loadTopics, recordingFile, type Topic, topicNames } from './harness/topics.js';
import { listMethods, methodsFile } from './methods/springMethods.js';

const { values, positionals } = parseArgs({
  options: { check: { type: 'boolean' } },
  allowPositionals: true,
});
const isAll = positionals.length === 0;
if (isAll || positionals.includes('methods')) keep('methods', methodsFile, listMethods());

const names = positionals.filter((name) => name !== 'methods');
const topics = isAll || names.length > 0 ? await loadTopics(names) : [];
let spring: SpringTwin | undefined;
for (const profile of new Set(topics.map(({ mavenProfile }) => mavenProfile))) {
  const group = topics.filter(({ mavenProfile }) => mavenProfile === profile);
  spring = new SpringTwin(group, profile);
  try {
    for (const topic of group) {
      const lines = await record(topic);
      const text = `{"server": "${spring.server}", "answers": {\n${lines.join(',\n')}\n}}\n`;
      keep(topic.name, recordingFile(topic.name), text);
      console.log(`${topic.name}: ${lines.length} cases`);
    }
  } finally {
    await spring.stop();
  }
}

for (const file of readdirSync(join(home, 'recordings'))) {
  if (!topicNames().includes(basename(file, '.json'))) fail(`recordings/${file} has no topic. Delete it.`);
}
if (values.check && !process.exitCode)
  console.log(`The recordings are what ${spring?.server ?? 'Spring'} answers.`);

/** One line for each case, so that a change in Spring's answers makes a readable diff. */
async function record(topic: Topic): Promise<string[]> {
  const lines: string[] = [];
  for (const { configuration, cases } of topic.suites) {
    const port = await spring!.start(topic, configuration);
    for (const each of cases) {
      const name = nameOf(configuration, each);
      const answers = await play(port, each).catch((cause) => {
        throw new Error(`No answer to ${topic.name} ${name}`, { cause });
      });
      lines.push(`${JSON.stringify(name)}: ${JSON.stringify(answers)}`);
    }
  }
  return lines;
}

/** Writes a recording or, with --check, compares it with the one on disk. */
function keep(name: string, file: string, answered: string): void {
  if (!values.check) return writeFileSync(file, answered);
  const recorded = existsSync(file) ? readFileSync(file, 'utf8').replaceAll('\r\n', '\n') : '';
  if (recorded === answered) return;
  const [before, after] = [recorded, answered].map((text) => new Set(text.split('\n')));
  for (const line of before) if (!after.has(line)) console.error(`- ${line}`);
  for (const line of after) if (!before.has(line)) console.error(`+ ${line}`);
  fail(`The recording is out of date. Run: npm run conformance:record -- ${name}`);
}

function fail(message: string): void {
  console.error(message);
  process.exitCode = 1;
}
