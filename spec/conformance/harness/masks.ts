import type { Answer } from './cases.js';

/** These say how the bytes travelled, not what they mean. Every other header is compared. */
const transportHeaders = ['connection', 'content-length', 'date', 'keep-alive', 'transfer-encoding'];

type Mask = [names: RegExp, text: RegExp, replacement: string | ((text: string) => string)];

/**
 * All that is hidden, from both sides alike: under that name, that text is replaced. A name is that of a
 * header or a JSON member, or `text` for a body that is not JSON.
 */
const masks: Mask[] = [
  // The clock. Boot 3's `+00:00` stays in sight, so it does not equal Boot 4's `Z`.
  [/^timestamp$/, /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z$|(?=\+00:00$))/, '<time>'],
  [/^text$/, /(?<=<div id='created'>)[^<]+/, '<time>'],
  [/^text$/, /(?<=<timestamp>)\d{4}-\d\d-\d\dT[\d:.]+(Z|(?=\+00:00))/, '<time>'],
  // Session ids.
  [/^(set-cookie|location)$/, /(?<=jsessionid=)[\w-]+/i, '<session>'],
  // The boundary between ranges, which is random.
  [/^content-type$/, /(?<=^multipart\/byteranges; boundary=)[\w-]+$/, '<boundary>'],
  [/^text$/, /(?<=^\r\n--)[\w-]{30,}(?=--$)/, '<boundary>'],
  // Stack text, which starts with the error's class.
  [/^trace$/, /^([a-z]\w*\.)*[A-Z]\w*[:\n].+/s, '<stack>'],
  // Java's names: the package of a class, and the types in a message.
  [/^exception$/, /^([a-z]\w*\.)+/, ''],
  [/^message$/, /(?<=Failed to convert value of type |^Required request body is missing: ).+/s, '<types>'],
  // The JSON parser's own words.
  [/^message$/, /(?<=^JSON parse error: ).+/s, '<parser>'],
  // Spring lists these in the order of a hash table, which changes from one run to the next.
  [/^(allow|accept|accept-patch)$/, /^.+$/, sortList],
  [/^(detail|message)$/, /(?<=^Acceptable representations: \[).+(?=])/, sortList],
];

function sortList(list: string): string {
  const separator = list.includes(', ') ? ', ' : ',';
  return list.split(separator).sort().join(separator);
}

export function mask(answer: Answer): Answer {
  const headers = Object.entries(answer.headers).filter(([name]) => !transportHeaders.includes(name));
  return maskValue('', { ...answer, headers: Object.fromEntries(headers) }) as Answer;
}

function maskValue(name: string, value: unknown): unknown {
  if (typeof value === 'string') {
    return masks
      .filter(([names]) => names.test(name))
      .reduce((text, [, pattern, replacement]) => text.replace(pattern, replacement as string), value);
  }
  if (Array.isArray(value)) return value.map((element) => maskValue(name, element));
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, maskValue(key, member)]));
}
