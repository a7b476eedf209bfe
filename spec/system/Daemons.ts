import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { findOnPath } from './processes.js';

const POSTGRES = '/usr/lib/postgresql';
const NOBODY = 65534;

/** Programs that share a temporary directory, and end together. */
export class Daemons {
  readonly directory = mkdtempSync(join(tmpdir(), 'dispatcher-cluster-'));
  readonly #stops = [];

  /** Starts a program, and resolves once it has printed that it is ready. */
  async launch(command, args, ready, options = {}) {
    const child = spawn(command, args, { cwd: this.directory, ...options });
    const exited = once(child, 'exit');
    const stop = (signal) => (child.kill(signal), exited);
    this.#stops.push(stop);
    let output = '';
    const match = await new Promise((resolve, reject) => {
      for (const stream of [child.stdout, child.stderr])
        stream.on('data', (chunk) => ready.test((output += chunk)) && resolve(ready.exec(output)));
      exited.then(() => reject(new Error(`${command} ended early:\n${output}`)), reject);
    });
    return { child, stop, match, pid: String(child.pid), output: () => output };
  }

  startRedis(port) {
    const args = ['--bind', '127.0.0.1', '--port', port, '--appendonly', 'yes', '--save', ''];
    return this.launch(findOnPath('redis-server'), args, /Ready to accept connections/);
  }

  /** Debian keeps the server's programs off the PATH, and they refuse to run as root. */
  async startPostgres(port) {
    const programs = join(POSTGRES, readdirSync(POSTGRES).sort().at(-1), 'bin');
    const user = process.getuid() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
    if (user.uid) chownSync(this.directory, NOBODY, NOBODY);
    const init = ['-D', 'data', '-U', 'spec', '-A', 'trust', '--no-sync', '--no-locale'];
    await promisify(execFile)(join(programs, 'initdb'), init, { cwd: this.directory, ...user });
    const args = ['-D', 'data', '-h', '127.0.0.1', '-p', port, '-k', '', '-F'];
    const server = await this.launch(join(programs, 'postgres'), args, /ready to accept connections/, user);
    // Killed outright, it would leave its shared memory behind.
    this.#stops[this.#stops.indexOf(server.stop)] = () => server.stop('SIGQUIT');
  }

  async stop() {
    await Promise.all(this.#stops.map((stop) => stop('SIGKILL')));
    rmSync(this.directory, { recursive: true, force: true });
  }
}

/** Tries until the result is good, for half a minute at most. */
export async function until(attempt, isGood) {
  for (const end = Date.now() + 30_000; Date.now() < end; await sleep(100)) {
    const result = await attempt();
    if (isGood(result)) return result;
  }
  throw new Error(`This never came true: ${isGood}`);
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return String(port);
}
