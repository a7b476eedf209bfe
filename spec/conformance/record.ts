// Asks Spring Boot every case of the topics named as arguments (all, by default), and writes its answers.
// The name `methods` stands for the list of Spring's methods, which is part of "all".
// With --boot 3 or --boot 4 it asks only that version.
// With --check it writes nothing, and fails if the answers differ from those on disk.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { parseArgs } from 'node:util';
import { type BootVersion, versionsFrom } from './harness/boot3.js';
import { type Answer, nameOf } from './harness/cases.js';
import { play } from './harness/client.js';
import { printRecording, recordingFile, recordingFolder } from './harness/recordings.js';
import { SpringTwin } from './harness/SpringTwin.js';
import { loadTopics, suitesOf, type Topic, topicNames } from './harness/topics.js';
import { listMethods, methodsFile } from './methods/springMethods.js';

const { values, positionals } = parseArgs({
  options: { check: { type: 'boolean' }, boot: { type: 'string' } },
  allowPositionals: true,
});
const isAll = positionals.length === 0;
if (isAll || positionals.includes('methods')) keep('methods', methodsFile, listMethods());

const names = positionals.filter((name) => name !== 'methods');
const topics = isAll || names.length > 0 ? await loadTopics(names) : [];
for (const version of versionsFrom(values.boot)) {
  for (const profile of new Set(topics.map(({ mavenProfile }) => mavenProfile))) {
    const group = topics.filter(({ mavenProfile }) => mavenProfile === profile);
    const spring = new SpringTwin(group, version, profile);
    try {
      for (const topic of group) await record(spring, topic, version);
    } finally {
      await spring.stop();
    }
  }
  for (const file of readdirSync(recordingFolder(version)).filter((name) => name.endsWith('.json'))) {
    const name = basename(file, '.json');
    if (!topicNames().includes(name)) fail(`${recordingFile(name, version)} has no topic. Delete it.`);
  }
}
if (values.check && !process.exitCode) console.log('The recordings are what Spring answers.');

async function record(spring: SpringTwin, topic: Topic, version: BootVersion): Promise<void> {
  const { server } = spring;
  const answers: Record<string, Answer[]> = {};
  for (const { configuration, cases } of suitesOf(topic, version)) {
    const port = await spring.start(topic, configuration);
    for (const each of cases) {
      const name = nameOf(configuration, each);
      answers[name] = await play(port, each).catch((cause) => {
        throw new Error(`No answer to ${topic.name} ${name}`, { cause });
      });
    }
  }
  keep(topic.name, recordingFile(topic.name, version), printRecording(topic, version, { server, answers }));
  console.log(`${topic.name}: ${Object.keys(answers).length} cases from ${server}`);
}

/** Writes a recording or, with --check, compares it with the one on disk. */
function keep(name: string, file: string, answered: string): void {
  if (!values.check) {
    mkdirSync(dirname(file), { recursive: true });
    return writeFileSync(file, answered);
  }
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
