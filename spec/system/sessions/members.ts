import { fileURLToPath } from 'node:url';
import { Pool } from 'undici';
import { onSpecEnd } from '../../support/serve.js';

/** Starts member.ts, with a client that keeps its connections and that `browser` can use. */
export async function startMember(daemons, args, nodeFlags = []) {
  const program = fileURLToPath(new URL('member.js', import.meta.url));
  const member = await daemons.launch(
    process.execPath,
    [...nodeFlags, program, ...args],
    /localhost:(\d+)\n/,
  );
  const pool = new Pool(`http://127.0.0.1:${member.match[1]}`, { connections: 32 });
  onSpecEnd(() => Promise.all([pool.destroy(), member.stop('SIGKILL')]));
  return {
    output: member.output,
    async send(method, path, { headers = {} } = {}) {
      const response = await pool.request({ method, path, headers });
      return { status: response.statusCode, headers: response.headers, text: await response.body.text() };
    },
  };
}

/** The results of so many trials, of which a few run at a time. */
export async function repeat(times, trial) {
  const results = [];
  let next = 0;
  async function work() {
    while (next < times) results.push(await trial(next++));
  }
  await Promise.all(Array.from({ length: 8 }, work));
  return results;
}
