import { parseArgs } from 'node:util';
import { Load } from './Load.js';
import { chooseCores, isInstalled } from './machine.js';
import { workloads } from './workloads.js';

const choices = {
  sections: ['throughput', 'scale', 'startup'],
  servers: ['node', 'fastify', 'nest', 'express', 'spring'],
  workloads: Object.keys(workloads),
  builds: ['step', 'tsc'],
  node: ['20', '24'],
};

const usage = `Usage: npm run bench -- [options]
${Object.entries(choices)
  .map(([option, names]) => `  --${option} ${names.join(',')}`)
  .join('\n')}
  --rounds 11
  --connections 64
  --warm-up 2    seconds for each server on each workload
  --load wrk     or autocannon
  --profile      runs our servers under --cpu-prof`;

export type Settings = ReturnType<typeof readSettings>;

export function readSettings() {
  const text = { type: 'string' } as const;
  const flag = { type: 'boolean' } as const;
  const { values } = parseArgs({
    options: {
      sections: text,
      servers: text,
      workloads: text,
      builds: text,
      node: text,
      rounds: text,
      connections: text,
      'warm-up': text,
      load: text,
      profile: flag,
      help: flag,
    },
  });
  if (values.help) {
    console.log(usage);
    process.exit();
  }

  function chosen(option: keyof typeof choices, fallback = choices[option]): string[] {
    const names = values[option]?.split(',') ?? fallback;
    const unknown = names.find((name) => !choices[option].includes(name));
    if (unknown !== undefined) throw new Error(`--${option} has no "${unknown}".\n${usage}`);
    return [...new Set(names)];
  }

  function count(option: 'rounds' | 'connections' | 'warm-up', fallback: number): number {
    const value = Number(values[option] ?? fallback);
    if (!Number.isInteger(value) || value < 1) throw new Error(`--${option} takes a whole number from 1.`);
    return value;
  }

  const tool = values.load ?? (isInstalled('wrk') ? 'wrk' : 'autocannon');
  if (tool !== 'wrk' && tool !== 'autocannon') throw new Error('--load takes wrk or autocannon.');
  const cores = chooseCores();
  return {
    sections: chosen('sections', values.servers || values.workloads ? ['throughput'] : choices.sections),
    peers: chosen('servers', ['fastify']),
    builds: chosen('builds'),
    nodes: chosen('node'),
    workloads: chosen('workloads').map((name) => workloads[name]),
    rounds: count('rounds', 11),
    warmUp: count('warm-up', 2),
    ourFlags: values.profile ? ['--cpu-prof', '--cpu-prof-dir=build/profiles'] : [],
    core: cores.server,
    load: new Load(tool, cores.load, count('connections', 64)),
  };
}
