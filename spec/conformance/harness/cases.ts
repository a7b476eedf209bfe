import { createHash } from 'node:crypto';

export type Headers = Readonly<Record<string, string | readonly string[]>>;

export interface Request {
  readonly method: string;
  /** Sent as it stands, with no encoding and no normalising. */
  readonly target: string;
  readonly headers: Headers;
  /** Text is sent as UTF-8. A list is sent chunk by chunk, without a Content-Length. */
  readonly body?: string | Buffer | readonly string[];
  readonly difference?: Difference;
}

/** What a client saw. It has at most one of `json`, `text`, `base64` and `cutOff`; none means no body. */
export interface Answer {
  status: number;
  headers: Record<string, string | string[]>;
  json?: unknown;
  text?: string;
  base64?: string;
  /** The connection ended before the body did. */
  cutOff?: true;
}

/** One way to set a topic's twins up. The name is also the active profile. */
export interface Configuration {
  readonly name: string;
  /** For Spring Boot. */
  readonly properties?: Readonly<Record<string, string>>;
  /** The same settings, for `WebApplication.create`. */
  readonly options?: Readonly<Record<string, unknown>>;
  /** A session setting on one side alone, which makes it act like the other. A case that shows it is not counted as equal. */
  readonly concession?: string;
  /** False leaves `support/EchoViews` out. */
  readonly echoViews?: boolean;
  /** What it uses that Boot 3 lacks. Its cases are not put to Boot 3, and the totals name and count them. */
  readonly needsBoot4?: string;
}

export interface Difference {
  /** A heading in docs/differences.md. */
  readonly entry: string;
  /** Our answer, whole and masked. Only a text that is a page of ours may be a pattern. */
  readonly answer: Omit<Answer, 'text'> & { text?: string | RegExp };
}

/** Requests that one client sends in turn, keeping its cookies. Most cases have a single one. */
export interface Case {
  readonly requests: readonly Request[];
}

/** The cases that run against one application. A topic's `cases.ts` exports a list of these. */
export interface Suite {
  readonly configuration: Configuration;
  readonly cases: readonly Case[];
}

export function send(method: string, target: string, headers: Headers = {}, body?: Request['body']): Case {
  return { requests: [{ method, target, headers, body }] };
}

export const get = (target: string, headers?: Headers) => send('GET', target, headers);
export const head = (target: string, headers?: Headers) => send('HEAD', target, headers);
export const options = (target: string, headers?: Headers) => send('OPTIONS', target, headers);

export function post(target: string, type?: string, body?: Request['body'], headers?: Headers): Case {
  return send('POST', target, { ...(type !== undefined && { 'Content-Type': type }), ...headers }, body);
}

export const accept = (types: string): Headers => ({ Accept: types });

export function sequence(...steps: Case[]): Case {
  return { requests: steps.flatMap((step) => step.requests) };
}

/** Declares a deliberate difference on a single request, which may then be a step of a sequence. */
export function differs(entry: string, original: Case, answer: Difference['answer']): Case {
  return { requests: original.requests.map((request) => ({ ...request, difference: { entry, answer } })) };
}

export function suite(configuration: Configuration, ...cases: (Case | readonly Case[])[]): Suite {
  return { configuration, cases: cases.flat() };
}

/** A case is named after all that it sends, so that a changed case cannot match its old recording. */
export function nameOf(configuration: Configuration, { requests }: Case): string {
  return `[${configuration.name}] ${requests.map(describe).join(' ► ')}`;
}

function describe({ method, target, headers, body }: Request): string {
  const fields = Object.entries(headers).flatMap(([name, values]) =>
    [values].flat().map((value) => `${name}: ${shorten(value)}`),
  );
  if (Buffer.isBuffer(body)) fields.push(shorten(`0x${body.toString('hex')}`));
  else if (body !== undefined)
    fields.push(shorten(typeof body === 'string' ? `<${body}>` : JSON.stringify(body)));
  return [`${method} ${shorten(target)}`, ...fields].join(' | ');
}

function shorten(text: string): string {
  if (text.length <= 120) return text;
  return `${text.slice(0, 80)}…${createHash('sha256').update(text).digest('hex').slice(0, 8)}`;
}
