import { join } from 'node:path';
import { type Case, type Configuration, differs, get, post, suite } from '../../harness/cases.js';
import { Random, times } from '../../harness/Random.js';
import { home } from '../../harness/topics.js';

const directory = join(home, 'topics', 'constraints');
const messages = { basename: join(directory, 'messages') };

/** Advice lists every error, with its codes, arguments and message. */
const listed: Configuration = {
  name: 'listed',
  properties: { 'twin.directory': directory },
  options: { messages },
};

/** The error page shows them. Their order is not fixed, so each of these cases breaks one constraint. */
const shown: Configuration = {
  name: 'shown',
  properties: { 'twin.directory': directory, 'spring.web.error.include-binding-errors': 'always' },
  options: { messages, error: { includeBindingErrors: 'always' } },
};

const json = (path: string, body: unknown, headers = {}) =>
  post(path, 'application/json', JSON.stringify(body), headers);

const random = new Random(22);
const text = (parts: readonly string[], most: number) =>
  times(random.between(0, most), () => random.pick(parts)).join('');

/** An object with some of the members. */
function some(percent: number, members: Record<string, () => unknown>) {
  return Object.fromEntries(
    Object.entries(members).flatMap(([name, make]) => (random.chance(percent) ? [[name, make()]] : [])),
  );
}

const all = (names: string, make: () => unknown) =>
  Object.fromEntries(names.split(' ').map((name) => [name, make]));
const orNull = (make: () => unknown) => () => (random.chance(15) ? null : make());

const word = () =>
  text([...'aAbBc.-_1 \t\n', '\u00a0', '\u2003', '\u001f', '\ufeff', '\u0085', 'é', '😀'], 4);
const numeral = () =>
  random.pick(['', '', '', '-', '+']) +
  text([...'001599'], 3) +
  random.pick(['', '', '.', '.0', '.5', '.50', '.499', 'e1', 'E-2', ' ', 'x']);
const whole = () => random.pick([-100, -1, 0, 1, 9, 10, 99, 100]);
const email = () =>
  random.pick(['a', 'a.b', '"a b"', 'é', 'a+b', 'x'.repeat(64)]) +
  (random.chance(25) ? text([...'."\\@ -(', '\\"', 'a', '😀'], 2) : '') +
  '@' +
  (random.chance(15)
    ? random.pick([
        '[1.2.3.4]',
        '[1.2.3]',
        '[999.1.1.1]',
        '[IPv6:::1]',
        '[IPv6:1:2:3:4:5:6:7:8]',
        '[IPv6:1:2]',
      ])
    : text(['a', 'b', 'a', '-', '.', '_', 'ü', '茶', '#', '.org', 'x'.repeat(62)], 3) +
      random.pick(['', 'a', 'a.org']));

const line = () =>
  some(60, { name: orNull(() => random.pick(['a', ' '])), count: orNull(() => random.between(0, 2)) });
const span = () => ({ from: random.between(0, 3), to: random.between(-1, 7) });
const basket = () =>
  some(35, {
    first: orNull(line),
    unchecked: line,
    lines: () => times(random.between(0, 3), line),
    extras: () => times(random.between(0, 2), line),
    byKey: () => some(60, { a: line, b: line }),
    tags: () => times(random.between(0, 3), () => random.pick(['a', ''])),
    span: () => ({ from: 0, to: random.between(-1, 7) }),
  });
const account = () =>
  some(
    70,
    all('name password nick', () => text(['a'], 3)),
  );
const numbers = () =>
  some(30, {
    ...all('count up level down debt share age', orNull(whole)),
    ...all('agreed banned', () => random.chance(50)),
  });
const id = () => random.between(0, 2);

const generated: Case[] = [
  ...times(120, () =>
    json(
      '/texts',
      some(35, {
        ...all('name note nick code mark id', orNull(word)),
        ...all('price amount floor gain', numeral),
      }),
    ),
  ),
  ...times(120, () => json('/texts', { email: email(), work: email() })),
  ...times(40, () => json('/numbers', numbers())),
  ...times(20, () =>
    get(
      `/numbers?${Object.entries(numbers())
        .map(([name, value]) => `${name}=${value ?? ''}`)
        .join('&')}`,
    ),
  ),
  ...times(20, () =>
    json(
      '/templates',
      some(
        50,
        all('code zip pin', () => text([...'ab1'], 4)),
      ),
    ),
  ),
  ...times(40, () => json('/basket', basket())),
  ...times(90, () =>
    json(`/groups/${random.pick(['default', 'two', 'full', 'turn', 'staged', 'both'])}`, account()),
  ),
  ...times(20, () => json('/list', times(random.between(0, 3), line))),
  ...times(15, () => json('/spans', times(random.between(0, 2), span))),
  ...times(30, () => json(`/beside/${id()}`, basket())),
  ...times(20, () => json(`/${random.pick(['grouped', 'proxied'])}/${id()}`, line())),
  ...times(20, () => json('/proxied', times(random.between(1, 2), basket))),
];

const listing = (error: string) => ({
  status: 200,
  headers: { 'content-type': 'application/json' },
  json: { object: [error] },
});

const written: Case[] = [
  ...['2000-01-01T00:00:00Z', '2900-01-01T00:00:00Z'].map((time) =>
    json('/times', { past: time, pastOrPresent: time, future: time, futureOrPresent: time }),
  ),
  ...['quote', 'dollar', 'plural', 'call', 'keyed'].map((name) => json('/templates', { [name]: 'ab' })),
  ...['{max}', '${1+1}', '{code.taken}', '$&'].map((quote) => json('/templates', { quote })),
  differs(
    'A constraint message quotes a value as it was sent',
    json('/templates', { quote: '\\{' }),
    listing(
      "Size.templates.quote Size.quote Size.java.lang.String Size | <templates.quote,quote> 1 0 | '\\{' is over 1",
    ),
  ),
  differs(
    'An error names a type by its class',
    json('/basket', { span: { from: 1, to: 0 } }),
    listing('Ordered.basket.span Ordered.span Ordered.Span Ordered | <basket.span,span> | is out of order'),
  ),
  json('/templates', { code: 'abc' }),
  json('/templates', { code: 'abc' }, { 'Accept-Language': 'de' }),
  json('/texts', { email: '', work: '' }),
  ...[-1, 0, 2, 9].map((to) => json('/span', { from: 1, to })),
  ...['', 'q=', 'q=a', 'q=+&page=0', 'q=a&page=10'].map((query) => get(`/find?${query}`)),
  ...['ab', 'a', 'ab,c,d'].map((tag) => get(`/tags?tag=${tag}`)),
  ...[1, 3].map((n) => get(`/strict?n=${n}`)),
  ...['1?name=a', '1?name=&count=0', '0?name=a', '0?name='].map((rest) => get(`/taken/${rest}`)),
];

const distinct = (cases: Case[]) => [...new Map(cases.map((each) => [JSON.stringify(each), each])).values()];

const cases = distinct([...written, ...generated]);

export const generatedCases = cases.length - written.length;

export const suites = [
  suite(listed, cases),
  suite(
    shown,
    json('/texts', { nick: 'a' }),
    json('/texts', { mark: 'x' }),
    json('/texts', { code: 'x' }),
    json('/texts', { price: '10' }),
    json('/numbers', { count: null }),
    json('/basket', { extras: [{ count: 0 }] }),
    json('/basket', { byKey: { a: { name: '' } } }),
    json('/basket', { tags: [''] }),
    json('/basket', { span: { from: 0, to: -1 } }),
    json('/span', { from: 1, to: 0 }),
    json('/list', [{}, { count: 0 }]),
    json('/spans', [{ from: 1, to: 0 }]),
    json('/beside/1', { first: { count: 0 } }),
    json('/beside/0', {}),
    json('/proxied/0', {}),
    get('/find'),
  ),
];
