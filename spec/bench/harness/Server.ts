import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { root } from './machine.js';
import type { Workload } from './workloads.js';

/** Linux reports CPU time in hundredths of a second. */
const MICROSECONDS_PER_TICK = 10_000;

/** A server in a process of its own, which prints its origin once it listens and does not outlive the run. */
export class Server {
  readonly #process: ChildProcess;

  private constructor(
    readonly name: string,
    readonly origin: string,
    child: ChildProcess,
  ) {
    this.#process = child;
  }

  /** Without a core, it runs on any until `pin` is called. */
  static async start(name: string, command: string[], core?: string): Promise<Server> {
    const [file, ...args] = core === undefined ? command : ['taskset', '-c', core, ...command];
    const env = { ...process.env, NODE_ENV: 'production', PORT: '0' };
    const child = spawn(file, args, { cwd: root, env, stdio: ['ignore', 'pipe', 'inherit'] });
    const kill = () => child.kill('SIGKILL');
    process.once('exit', kill);
    child.once('exit', () => process.off('exit', kill));
    const { value } = await createInterface(child.stdout)[Symbol.asyncIterator]().next();
    if (!value?.startsWith('http://127.0.0.1:')) throw new Error(`${name} did not start. ${value ?? ''}`);
    return new Server(name, value, child);
  }

  pin(core: string): void {
    execFileSync('taskset', ['-a', '-c', '-p', core, String(this.#process.pid)]);
  }

  async ask({ method, path, headers, body }: Workload) {
    const signal = AbortSignal.timeout(30_000);
    const sent = request(this.origin + path, { method, headers, signal, agent: false }).end(body);
    const [response] = await once(sent, 'response');
    return { status: response.statusCode, headers: response.headers, body: await text(response) };
  }

  /** User and system time of all its threads. */
  cpuMicroseconds(): number {
    const fields = this.#read('stat').split(') ').at(-1).split(' ');
    return (Number(fields[11]) + Number(fields[12])) * MICROSECONDS_PER_TICK;
  }

  residentMebibytes(): number {
    return Number(/VmRSS:\s*(\d+)/.exec(this.#read('status'))[1]) / 1024;
  }

  /** Waits, for a second at most, until it has stopped using the core. */
  async settle(): Promise<void> {
    for (let attempt = 0; attempt < 20; attempt++) {
      const before = this.cpuMicroseconds();
      await setTimeout(50);
      if (this.cpuMicroseconds() === before) return;
    }
  }

  async stop(): Promise<void> {
    if (this.#process.kill()) await once(this.#process, 'exit');
  }

  #read(file: string): string {
    return readFileSync(`/proc/${this.#process.pid}/${file}`, 'utf8');
  }
}
