import { splitList } from './mediaTypeSyntax.js';

/** Each describes one connection, and means nothing on the next. */
const HOP_BY_HOP = [
  'connection',
  'keep-alive',
  'proxy-authenticate',
  'proxy-authorization',
  'proxy-connection',
  'te',
  'trailer',
  'transfer-encoding',
  'upgrade',
];

/** The headers of a message that may be passed on: all but the hop-by-hop ones, and those that `Connection` names. */
export function endToEndHeaders(lines: Iterable<readonly [string, string]>): [name: string, value: string][] {
  const all = Array.from(lines, ([name, value]): [string, string] => [name.toLowerCase(), value]);
  const named = all.flatMap(([name, value]) => (name === 'connection' ? splitList(value.toLowerCase()) : []));
  return all.filter(([name]) => !HOP_BY_HOP.includes(name) && !named.includes(name));
}
