import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { accessSync, constants, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

export const projectRoot = fileURLToPath(new URL('../../../', import.meta.url));

/** Without what npm passes to its scripts, so that a nested npm acts as it would in a user's own shell. */
const userEnvironment = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|config_(local_prefix|loglevel))|^INIT_CWD$/.test(name),
  ),
);

const serverEnvironment = { ...userEnvironment, PORT: '0' };

/** Runs a command to its end and gives its output. A failure shows that output. */
export async function run(directory, command, ...args) {
  try {
    return (await promisify(execFile)(command, args, { cwd: directory, env: userEnvironment })).stdout;
  } catch (error) {
    throw new Error(`${command} ${args.join(' ')} failed:\n${error.stdout}${error.stderr}`, { cause: error });
  }
}

export function findOnPath(command) {
  for (const directory of process.env.PATH.split(delimiter)) {
    try {
      accessSync(join(directory, command), constants.X_OK);
      return join(directory, command);
    } catch {
      // It may be in the next directory.
    }
  }
  throw new Error(`The system specs need ${command} on the PATH`);
}

/** Starts a Node program on a free port, and resolves once it has printed its URL. */
export function startServer(directory, ...nodeArguments) {
  return startServerOn(process.execPath, directory, ...nodeArguments);
}

/** The same, on another Node than the one that runs the specs. */
export function startServerOn(node, directory, ...nodeArguments) {
  // It is killed, perhaps before it has deleted an upload.
  const TMPDIR = mkdtempSync(join(tmpdir(), 'dispatcher-server-'));
  const child = spawn(node, nodeArguments, { cwd: directory, env: { ...serverEnvironment, TMPDIR } });
  child.once('exit', () => rmSync(TMPDIR, { recursive: true, force: true }));
  return whenListening(child, () => child.kill());
}

/** The same for `npm start`. It gets a process group, since a signal to npm alone need not reach the server. */
export function npmStart(directory) {
  const child = spawn('npm', ['start'], { cwd: directory, env: serverEnvironment, detached: true });
  return whenListening(child, () => process.kill(-child.pid));
}

async function whenListening(child, end) {
  const exited = once(child, 'close');
  let output = '';
  const port = await new Promise((resolve, reject) => {
    const collect = (chunk) => {
      output += chunk;
      const found = /http:\/\/localhost:(\d+)/.exec(output);
      if (found) resolve(Number(found[1]));
    };
    child.stdout.on('data', collect);
    child.stderr.on('data', collect);
    exited.then(() => reject(new Error(`The server ended early:\n${output}`)));
  });
  return {
    origin: `http://127.0.0.1:${port}`,
    output: () => output,
    async stop() {
      end();
      await exited;
    },
  };
}
