import { inspect } from 'node:util';
import { SUCCESS } from './application.js';
import { SECRET } from './Bench.js';

/** A failure here is logged, and the answer stands. */
const HARMLESS = /afterCompletion|store touch/;

function parse(received) {
  const end = received.indexOf('\r\n\r\n');
  const [head, body] = [received.slice(0, end), received.slice(end + 4)];
  const length = /^content-length: (\d+)/im.exec(head)?.[1];
  const isWhole = end > 0 && (length ? body.length === Number(length) : body.endsWith('0\r\n\r\n'));
  return { status: Number(head.slice(9, 12)), body, isWhole };
}

/** What is wrong with the outcome of a trial. */
export function* violationsOf(trial) {
  const { received, fired, log } = trial;
  if (trial.hung) yield 'the request hung';
  if (received.split(/HTTP\/1\.1 \d{3}/).length > 2) yield 'more than one response';
  if (received.includes(SECRET)) yield 'the error was shown to the client';
  if (String(trial.passed.toSorted()) !== String(trial.completed.toSorted()))
    yield `passed [${trial.passed}], but completed [${trial.completed}]`;
  if (trial.source && !trial.source.destroyed) yield 'the source of the stream is still open';

  const thrown = fired.filter(({ mode }) => mode !== 'drop');
  const timesLogged = ({ id }) => log.filter(({ err }) => inspect(err).includes(id)).length;
  for (const fault of thrown.filter((each) => timesLogged(each) > 1)) yield `${fault.point} was logged twice`;
  if (thrown.length === 0 && log.some(({ level }) => level !== 'debug')) yield 'a failure was logged';
  if (trial.wasDropped) return;

  // A session that could not be loaded is a failure only for code that goes on to ask for it.
  const failures = thrown.filter(({ point }) => point !== 'store get' || thrown.length === 1);
  // The first failure after the commit cuts the connection, and nobody waits for a stream that fails after that.
  const cut = failures.findIndex(({ point, wasCommitted }) => wasCommitted && !HARMLESS.test(point));
  if (cut >= 0) failures.splice(cut + 1);
  for (const fault of failures.filter((each) => timesLogged(each) === 0))
    yield `${fault.point} was not logged`;

  const { status, body, isWhole } = parse(received);
  const harmful = thrown.filter(({ point }) => !HARMLESS.test(point));
  if (harmful.length === 0) {
    if (status !== 200 || !isWhole || !body.includes(SUCCESS)) yield `no success, but ${received}`;
  } else if (harmful.some(({ wasCommitted }) => wasCommitted)) {
    if (isWhole) yield `a failure after the commit looks like a whole answer: ${received}`;
    if (/error|sorry|advice/i.test(body)) yield `an error body is mixed into the stream: ${received}`;
  } else if (!isWhole || status < 500 || body.includes(SUCCESS)) yield `no clean error, but ${received}`;
}
