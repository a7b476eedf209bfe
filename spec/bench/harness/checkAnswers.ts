import { deepStrictEqual } from 'node:assert';
import type { Server } from './Server.js';
import type { Workload } from './workloads.js';

/** Fails unless every server gives the expected status, and the same media type, stamps and body as the first. */
export async function checkAnswers(servers: Server[], workload: Workload): Promise<void> {
  let first;
  for (const server of servers) {
    const answer = essenceOf(await server.ask(workload));
    first ??= { ...answer, status: workload.status };
    try {
      deepStrictEqual(answer, first);
    } catch (cause) {
      throw new Error(`${workload.title}: the answer of ${server.name} differs. ${cause.message}`, { cause });
    }
  }
}

function essenceOf({ status, headers, body }) {
  const type = headers['content-type']?.split(';')[0];
  const stamps = [headers['x-first'], headers['x-second'], headers['x-third']];
  return { status, type, stamps, body: type === 'application/json' ? JSON.parse(body, steady) : body };
}

/** Leaves out what may differ: the time, and the order of field errors. */
function steady(key: string, value) {
  if (key === 'timestamp') return Number.isNaN(Date.parse(value)) ? value : 'a time';
  return key === 'errors' ? value.toSorted((a, b) => a.field.localeCompare(b.field)) : value;
}
