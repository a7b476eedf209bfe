import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { home, peers } from './machine.js';
import type { Server } from './Server.js';
import type { Workload } from './workloads.js';

export interface Sample {
  /** Requests a second. */
  readonly rate: number;
  /** The server's CPU time per request, in microseconds. */
  readonly cpu: number;
  /** In milliseconds. */
  readonly p99: number;
}

/** Puts load on a server from one core. A failed request or a wrong status is an error. */
export class Load {
  constructor(
    readonly tool: 'wrk' | 'autocannon',
    readonly core: string,
    readonly connections: number,
  ) {}

  async measure(
    server: Server,
    workload: Workload,
    seconds = 1,
    connections = workload.connections ?? this.connections,
  ): Promise<Sample> {
    const url = server.origin + workload.path;
    const headers = Object.entries(workload.headers).flatMap(([name, value]) => ['-H', `${name}: ${value}`]);
    const common = ['-c', String(connections), '-d', String(seconds), ...headers];
    const before = server.cpuMicroseconds();
    const result = await (this.tool === 'wrk'
      ? this.#wrk(common, url, workload, seconds)
      : this.#autocannon(common, url, workload));
    const { requests, failed, wrong, p99 } = result;
    if (failed > 0 || wrong > 0 || requests === 0) {
      throw new Error(
        `${workload.title} on ${server.name}: ${requests} answers, ${wrong} of them not ${workload.status}, and ${failed} failed requests.`,
      );
    }
    return { rate: requests / result.seconds, cpu: (server.cpuMicroseconds() - before) / requests, p99 };
  }

  async #wrk(common: string[], url: string, { status, method, body }: Workload, seconds: number) {
    const script = [
      '-s',
      join(home, 'harness/wrk.lua'),
      url,
      '--',
      String(status),
      method,
      ...(body ? [body] : []),
    ];
    const run = this.#run(['wrk', '-t', '1', '--timeout', '10', ...common, ...script]);
    // wrk looks at the clock ten times a second, and left alone it often runs a tenth too long.
    const timer = setTimeout(() => run.child.kill('SIGINT'), seconds * 1000 - 40);
    const { stdout } = await run.finally(() => clearTimeout(timer));
    return JSON.parse(stdout.trim().split('\n').at(-1));
  }

  async #autocannon(common: string[], url: string, { status, method, body }: Workload) {
    const program = join(peers, 'node_modules/autocannon/autocannon.js');
    const args = ['--json', '-m', method, ...common, ...(body ? ['-b', body] : []), url];
    const result = JSON.parse((await this.#run([process.execPath, program, ...args])).stdout);
    const requests = result.requests.total;
    const wrong = requests - (result.statusCodeStats[status]?.count ?? 0);
    return { requests, wrong, seconds: result.duration, p99: result.latency.p99, failed: result.errors };
  }

  #run(command: string[]) {
    return promisify(execFile)('taskset', ['-c', this.core, ...command]);
  }
}
