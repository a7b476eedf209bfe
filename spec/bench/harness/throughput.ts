import { execFileSync } from 'node:child_process';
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
import { nodeOf, peers } from './machine.js';
import { buildSpring, titleOf } from './peers.js';
import { Server } from './Server.js';
import type { Settings } from './settings.js';
import type { Workload } from './workloads.js';

/** Few connections and both cores leave the JVM's compiler room to work. */
const SPRING_WARM_UP = { factor: 3, connections: 2 };

/** For each workload, each server's samples, indexed by round. */
export type Samples = Map<Workload, Record<string, Sample[]>>;

const ourPrograms = {
  step: ['spec/bench/application/dist/server.js'],
  tsc: ['build/spec/bench/application/server.js', '--erased'],
};

export async function compareThroughput(settings: Settings): Promise<void> {
  for (const major of settings.nodes) {
    const node = nodeOf(major);
    const version = execFileSync(node, ['-p', 'process.versions.node'], { encoding: 'utf8' }).trim();
    const servers = [];
    for (const name of [...settings.builds, ...settings.peers])
      servers.push(await start(name, node, settings));
    const samples = await runRounds(servers, settings.workloads, settings);
    printRatios(`Node ${version}: our requests a second, as a multiple of each peer's`, samples, settings);
    printCosts(`Node ${version}: medians`, samples, titleOf);
  }
}

function start(name: string, node: string, { core, ourFlags }: Settings): Promise<Server> {
  if (name === 'spring') return Server.start(name, buildSpring());
  const args =
    name in ourPrograms ? [...ourFlags, ...ourPrograms[name]] : [join(peers, `dist/peers/${name}.js`)];
  return Server.start(name, [node, ...args], core);
}

const takesPart = ({ name }: Server, workload: Workload) => !workload.without?.includes(name);

/** Checks the servers' answers, warms them up, measures them and stops them. */
export async function runRounds(
  servers: Server[],
  workloads: Workload[],
  settings: Settings,
): Promise<Samples> {
  const serversOf = (workload: Workload) => servers.filter((server) => takesPart(server, workload));
  for (const workload of workloads) await checkAnswers(serversOf(workload), workload);
  for (const server of servers.toReversed()) await warmUp(server, workloads, settings);

  const samples: Samples = new Map(
    workloads.map((workload) => [
      workload,
      Object.fromEntries(serversOf(workload).map(({ name }) => [name, []])),
    ]),
  );
  for (let round = 0; round < settings.rounds; round++) {
    progress(`Round ${round + 1} of ${settings.rounds}`);
    for (const workload of shuffled(workloads)) {
      for (const server of shuffled(serversOf(workload))) {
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
    server.name === 'spring' ? SPRING_WARM_UP : { factor: 1, connections: undefined };
  // Several passes, because code that was compiled for one workload is compiled again when it meets the next.
  for (let pass = 0; pass < seconds * factor; pass++) {
    for (const workload of workloads)
      if (takesPart(server, workload)) await load.measure(server, workload, 1, connections);
  }
  await server.settle();
  server.pin(core);
}

export const rates = (samples: Sample[]) => samples.map(({ rate }) => rate);

function printRatios(heading: string, samples: Samples, settings: Settings): void {
  const pairs = settings.peers.flatMap((peer) => settings.builds.map((build) => [build, peer]));
  const rows = [...samples].map(([{ title, target }, byServer]) => [
    title,
    ...pairs.map(([build, peer]) => {
      if (!byServer[peer]) return '';
      const ratios = pairedRatios(rates(byServer[build]), rates(byServer[peer]));
      if (peer !== 'fastify' || !target) return withSpread(ratios);
      return `${withSpread(ratios)}, ${verdict(`≥ ${target.toFixed(2)}`, median(ratios) >= target)}`;
    }),
  ]);
  printTable(
    heading,
    ['Work', ...pairs.map(([build, peer]) => `${titleOf(build)} × ${titleOf(peer)}`)],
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
