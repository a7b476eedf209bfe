// Plays the cases of the topics named as arguments (all, by default) through `app.fetch`, and counts those that a
// `Request` cannot express. A system spec runs it, in the locale of the recordings.
import { play } from './harness/client.js';
import { complaints, replayTopic } from './harness/replayTopic.js';
import { loadTopics } from './harness/topics.js';

const ORIGIN = 'http://localhost';
const INEXPRESSIBLE = /^No answer: Error: A Request cannot have (.+)/;

function toRequest({ method, path, headers, body }) {
  const lines = Object.entries(headers).flatMap(([name, values]) =>
    [values].flat().map((value) => [name, value]),
  );
  const lacks = (what) => new Error(`A Request cannot have ${what}`);
  if (['TRACE', 'CONNECT', 'TRACK'].includes(method)) throw lacks('the method TRACE');
  if (body?.length !== 0 && body !== undefined && ['GET', 'HEAD'].includes(method))
    throw lacks('a body on GET or HEAD');
  if (!path.startsWith('/') || path.includes('#') || new URL(ORIGIN + path).href !== ORIGIN + path)
    throw lacks('a target that URL rewrites');
  if (Object.values(headers).some((values) => Array.isArray(values) && values.length > 1))
    throw lacks('a header on several lines');

  // Text would bring a Content-Type of its own. The length is what a client would send.
  const bytes = typeof body === 'string' ? Buffer.from(body) : body;
  if (Buffer.isBuffer(bytes)) lines.push(['Content-Length', String(bytes.length)]);
  const content = Buffer.isBuffer(bytes)
    ? bytes.length > 0 && bytes
    : bytes?.map((chunk) => Buffer.from(chunk));
  return new Request(ORIGIN + path, { method, headers: lines, body: content || null, duplex: 'half' });
}

/** As much of undici's `Client` as `play` uses. */
function clientOf(application) {
  return {
    async request(options) {
      const response = await application.fetch(toRequest(options), { remoteAddr: { hostname: '127.0.0.1' } });
      const cookies = response.headers.getSetCookie();
      const headers = {
        ...Object.fromEntries(response.headers),
        ...(cookies.length > 0 && { 'set-cookie': cookies }),
      };
      return { statusCode: response.status, headers, body: response };
    },
    async destroy() {},
  };
}

const inexpressible = new Map();
let [asRecorded, wrong] = [0, 0];

for (const topic of await loadTopics(process.argv.slice(2))) {
  // The recordings are Tomcat's, which has no host in front whose guards it must mind.
  const suites = topic.suites.map(({ configuration, cases }) => ({
    configuration: { ...configuration, options: { ...configuration.options, relaxedHostPaths: true } },
    cases,
  }));
  const verdicts = await replayTopic({ ...topic, suites, play: (app, each) => play(0, each, clientOf(app)) });
  for (const [name, verdict] of verdicts) {
    const reason = verdict.kind === 'wrong' && INEXPRESSIBLE.exec(verdict.explanation)?.[1];
    if (reason) inexpressible.set(reason, (inexpressible.get(reason) ?? 0) + 1);
    if (reason) verdicts.delete(name);
    else if (verdict.kind === 'wrong') wrong++;
    else asRecorded++;
  }
  for (const complaint of complaints(verdicts)) console.log(`${topic.name} ${complaint}\n`);
}

console.log(`Through app.fetch, ${asRecorded} cases pass and ${wrong} are wrong. A Request cannot express:`);
for (const [reason, count] of inexpressible) console.log(`${String(count).padStart(6)} with ${reason}`);
if (wrong > 0) process.exitCode = 1;
