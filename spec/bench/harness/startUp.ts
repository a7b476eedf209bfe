import { setTimeout } from 'node:timers/promises';
import { checkAnswers } from './checkAnswers.js';
import {
  median,
  pairedRatios,
  printTable,
  progress,
  shuffled,
  verdict,
  whole,
  withSpread,
} from './figures.js';
import { generate, generatedWorkloads } from './generate.js';
import { titleOf } from './peers.js';
import { Server } from './Server.js';
import type { Settings } from './settings.js';

/** V8 gives memory back after some eight seconds without work. */
const IDLE_MILLISECONDS = 12_000;

export async function compareStartUp({ rounds, core, ourFlags }: Settings): Promise<void> {
  const [json] = generatedWorkloads;
  const args = { ours: [...ourFlags, generate('ours', 1000, 1)], nest: [generate('nest', 1000, 1)] };
  const start = (name: string) => Server.start(name, [process.execPath, ...args[name]], core);

  // This pair fills the file cache, and then idles while the others are timed.
  const idlers = [await start('ours'), await start('nest')];
  for (const workload of generatedWorkloads) await checkAnswers(idlers, workload);
  const idled = setTimeout(IDLE_MILLISECONDS);

  const times = { ours: [], nest: [] };
  const memory = { ours: [], nest: [] };
  for (let round = 0; round < rounds; round++) {
    progress(`Start-up ${round + 1} of ${rounds}`);
    for (const name of shuffled(['ours', 'nest'])) {
      const began = performance.now();
      const server = await start(name);
      await checkAnswers([server], json);
      times[name].push(performance.now() - began);
      memory[name].push(server.residentMebibytes());
      await server.stop();
    }
  }
  await idled;
  const [ourIdle, nestIdle] = idlers.map((server) => server.residentMebibytes());
  await Promise.all(idlers.map((server) => server.stop()));

  const timeRatios = pairedRatios(times.ours, times.nest);
  const medians = ({ ours, nest }) => [
    whole(median(ours)),
    whole(median(nest)),
    withSpread(pairedRatios(ours, nest)),
  ];
  printTable(
    'Start-up with 1,000 routes',
    ['Figure', titleOf('ours'), titleOf('nest'), 'Ratio', 'Target'],
    [
      ['Time to the first answer, ms', ...medians(times), verdict('≤ 1', median(timeRatios) <= 1)],
      ['Resident memory then, MiB', ...medians(memory), ''],
      [
        'Resident memory when idle, MiB',
        whole(ourIdle),
        whole(nestIdle),
        (ourIdle / nestIdle).toFixed(2),
        verdict('< 1', ourIdle < nestIdle),
      ],
    ],
  );
}
