import { join } from 'node:path';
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
import type { Sample } from './Load.js';
import { peers } from './machine.js';
import { buildSpring, titleOf } from './peers.js';
import { Server } from './Server.js';
import type { Settings } from './settings.js';
import type { Workload } from './workloads.js';

/** Few connections and both cores leave the JVM's compiler room to work. */
const SPRING_WARM_UP = { factor: 3, connections: 2 };

/** For each workload, each server's samples, indexed by round. */
export type Samples = Map<Workload, Record<string, Sample[]>>;

export async function compareThroughput(settings: Settings): Promise<void> {
  const servers = [];
  for (const name of ['ours', ...settings.peers]) servers.push(await start(name, settings));
  const samples = await runRounds(servers, settings.workloads, settings);
  printRatios(samples, settings.peers);
  printCosts('Medians', samples, titleOf);
}

function start(name: string, { core, ourFlags }: Settings): Promise<Server> {
  if (name === 'spring') return Server.start(name, buildSpring());
  const args =
    name === 'ours'
      ? [...ourFlags, 'build/spec/bench/application/server.js']
      : [join(peers, `dist/peers/${name}.js`)];
  return Server.start(name, [process.execPath, ...args], core);
}

/** Checks the servers' answers, warms them up, measures them and stops them. */
export async function runRounds(
  servers: Server[],
  workloads: Workload[],
  settings: Settings,
): Promise<Samples> {
  for (const workload of workloads) await checkAnswers(servers, workload);
  for (const server of servers.toReversed()) await warmUp(server, workloads, settings);

  const samples: Samples = new Map(
    workloads.map((workload) => [workload, Object.fromEntries(servers.map(({ name }) => [name, []]))]),
  );
  for (let round = 0; round < settings.rounds; round++) {
    progress(`Round ${round + 1} of ${settings.rounds}`);
    for (const workload of shuffled(workloads)) {
      for (const server of shuffled(servers)) {
        samples.get(workload)[server.name][round] = await settings.load.measure(server, workload);
        // What the JVM still compiles must not be charged to the next server.
        if (server.name === 'spring') await server.settle();
      }
    }
  }
  await Promise.all(servers.map((server) => server.stop()));
  return samples;
}

async function warmUp(server: Server, workloads: Workload[], { load, core, warmUp: seconds }: Settings) {
  progress(`Warming up ${server.name}`);
  const { factor, connections } =
    server.name === 'spring' ? SPRING_WARM_UP : { factor: 1, connections: load.connections };
  // Several passes, because code that was compiled for one workload is compiled again when it meets the next.
  for (let pass = 0; pass < (seconds * factor) / workloads.length; pass++) {
    for (const workload of workloads) await load.measure(server, workload, 1, connections);
  }
  await server.settle();
  server.pin(core);
}

export const rates = (samples: Sample[]) => samples.map(({ rate }) => rate);

function printRatios(samples: Samples, names: string[]): void {
  if (names.length === 0) return;
  const rows = [...samples].map(([{ title, targets }, byServer]) => [
    title,
    ...names.map((name) => {
      const ratios = pairedRatios(rates(byServer.ours), rates(byServer[name]));
      const target = targets[name];
      return (
        withSpread(ratios) +
        (target ? `, ${verdict(`≥ ${target.toFixed(2)}`, median(ratios) >= target)}` : '')
      );
    }),
  ]);
  printTable(
    "Our requests a second, as a multiple of each peer's",
    ['Work', ...names.map((name) => `× ${titleOf(name)}`)],
    rows,
  );
}

export function printCosts(heading: string, samples: Samples, label: (name: string) => string): void {
  const rows = [...samples].flatMap(([{ title }, byServer]) =>
    Object.entries(byServer).map(([name, rounds], position) => {
      const middle = (figure: (sample: Sample) => number) => median(rounds.map(figure));
      return [
        position === 0 ? title : '',
        label(name),
        whole(middle(({ rate }) => rate)),
        middle(({ cpu }) => cpu).toFixed(1),
        middle(({ p99 }) => p99).toFixed(2),
        `${whole(middle(({ rate, cpu }) => (rate * cpu) / 10_000))}%`,
      ];
    }),
  );
  printTable(heading, ['Work', 'Server', 'Requests/s', 'CPU µs/request', 'p99 ms', 'Core busy'], rows);
}
