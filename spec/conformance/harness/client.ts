import { isUtf8 } from 'node:buffer';
import { Readable } from 'node:stream';
import { Client } from 'undici';
import type { Answer, Case, Request } from './cases.js';
import { mask } from './masks.js';

const TIMEOUT_MS = 15_000;

/** Plays one case against a server on loopback, as a new client, and returns the masked answers. */
export async function play(
  port: number,
  { requests }: Case,
  client = new Client(`http://127.0.0.1:${port}`, { headersTimeout: TIMEOUT_MS, bodyTimeout: TIMEOUT_MS }),
): Promise<Answer[]> {
  const jar = new Map<string, string>();
  try {
    const answers: Answer[] = [];
    for (const request of requests) {
      const answer = await exchange(client, request, jar);
      keepCookies(answer, jar);
      answers.push(mask(answer));
    }
    return answers;
  } finally {
    await client.destroy();
  }
}

async function exchange(client: Client, request: Request, jar: Map<string, string>): Promise<Answer> {
  // A fixed Host keeps the ephemeral port out of absolute URLs in answers.
  const sent = { Host: 'localhost', ...(jar.size > 0 && { Cookie: [...jar.values()].join('; ') }) };
  const response = await client.request({
    method: request.method,
    path: request.target,
    headers: { ...sent, ...request.headers },
    body: Array.isArray(request.body) ? Readable.from(request.body) : (request.body as string | Buffer),
  });

  const headers: Answer['headers'] = {};
  for (const name of Object.keys(response.headers).sort()) {
    // HTTP gives a repeated header the meaning of a joined one, except for cookies.
    const values = [response.headers[name]!].flat();
    headers[name] = name === 'set-cookie' ? values : values.join(', ');
  }

  try {
    const bytes = Buffer.from(await response.body.arrayBuffer());
    return { status: response.statusCode, headers, ...readBody(bytes, headers) };
  } catch (error) {
    if ((error as { code?: string }).code === 'UND_ERR_BODY_TIMEOUT') throw error;
    return { status: response.statusCode, headers, cutOff: true };
  }
}

function readBody(bytes: Buffer, headers: Answer['headers']): Partial<Answer> {
  if (bytes.length === 0) return {};
  if (!isUtf8(bytes)) return { base64: bytes.toString('base64') };
  const text = bytes.toString();
  if (!/[/+]json\b/.test(String(headers['content-type'])) && !('x-view' in headers)) return { text };
  try {
    return { json: JSON.parse(text, sortKeys) };
  } catch {
    return { text };
  }
}

function sortKeys(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

function keepCookies({ headers }: Answer, jar: Map<string, string>): void {
  for (const cookie of headers['set-cookie'] ?? []) {
    const [pair] = cookie.split(';');
    const [name] = pair.split('=');
    if (/;\s*Max-Age=0\b/i.test(cookie)) jar.delete(name);
    else jar.set(name, pair);
  }
}
