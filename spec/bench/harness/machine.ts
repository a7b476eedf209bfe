import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { cpus, release, totalmem } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../../../../', import.meta.url));
export const home = join(root, 'spec/bench');
export const peers = join(home, 'peers');

export function isInstalled(command: string): boolean {
  return !spawnSync(command, ['--version']).error;
}

/** Two of the cores that this process may use: the first and the last. */
export function chooseCores(): { server: string; load: string } {
  if (process.platform !== 'linux' || !isInstalled('taskset')) {
    throw new Error('The benchmark needs Linux and taskset, to pin processes and read their CPU time.');
  }
  const allowed = /Cpus_allowed_list:\s*(\S+)/
    .exec(readFileSync('/proc/self/status', 'utf8'))[1]
    .split(/[,-]/);
  if (allowed.length < 2) throw new Error('The benchmark needs two cores.');
  return { server: allowed[0], load: allowed.at(-1) };
}

export function describeMachine(): string {
  const memory = Math.round(totalmem() / 2 ** 30);
  return `${cpus()[0].model}, ${cpus().length} cores, ${memory} GiB, Linux ${release()}`;
}

/** The Node of that major version which the system specs install. */
export function nodeOf(major: string): string {
  return join(root, `spec/system/toolchains/node_modules/node${major}/bin/node`);
}

/** Returns a function that gives the share of the time wanted since now that a hypervisor gave to someone else. */
export function watchStolenTime(): () => number {
  function read() {
    const [user, nice, system, , , irq, softIrq, stolen] = readFileSync('/proc/stat', 'utf8')
      .match(/\d+/g)
      .map(Number);
    return { stolen, wanted: user + nice + system + irq + softIrq + stolen };
  }
  const before = read();
  return (now = read()) => (now.stolen - before.stolen) / (now.wanted - before.wanted);
}

export function peerVersion(name: string): string {
  return JSON.parse(readFileSync(join(peers, 'node_modules', name, 'package.json'), 'utf8')).version;
}
