import { Random, times } from '../../harness/Random.js';

type Make = () => unknown;

const random = new Random(16);
const oneOf =
  (...values: unknown[]): Make =>
  () =>
    random.pick(values);
const listOf =
  (make: Make): Make =>
  () =>
    times(random.between(0, 2), make);
/** Some of the members, in any order. */
const objectOf =
  (members: Record<string, Make>, always: Record<string, Make> = {}): Make =>
  () => {
    const entries = Object.entries(members);
    const chosen = [
      ...random.sample(entries, random.between(0, Math.min(entries.length, 4))),
      ...Object.entries(always),
    ];
    return Object.fromEntries(random.sample(chosen, chosen.length).map(([name, make]) => [name, make()]));
  };

const word = oneOf('a', 'tea', ' padded ', 'longer text', '', 'é茶');
const text = oneOf('a', 'tea', ' padded ', 'longer text', '', 'é茶', null, 5, true);
const whole = oneOf(0, 1, 3, -2, '4', null, 'x');
const flag = oneOf(true, false, 'true', 0);
const texts = (...names: string[]) => Object.fromEntries(names.map((name) => [name, text]));
const free = oneOf({}, { a: 1, b: null }, { b: null }, { someKey: '', c: [] }, null);

const pet: Make = () =>
  objectOf(
    { name: text, lives: whole, friend: () => (random.chance(70) ? pet() : null) },
    random.chance(92) ? { kind: oneOf('cat', 'dog', 'cat', 'dog', 'Puppy', 'Cat', 'Stray', 'Pet') } : {},
  )();

const names = objectOf(
  texts(
    'firstName',
    'first_name',
    'first-name',
    'FirstName',
    'home_url',
    'home-url',
    'my_urlvalue',
    'my-url-value',
    'line2_text',
    'keptAsIs',
    'stated',
  ),
);

export const plain = objectOf({
  ...texts('firstName', 'first_name', 'FIRSTNAME'),
  itemCount: whole,
  item_count: whole,
  mainColor: oneOf('RED', 'green', 'BLUE', null),
  tagList: oneOf([], ['a'], 'b', null),
  extraData: free,
  createdAt: oneOf('2020-02-29T10:15:30.000Z', '2020-02-29 10:15:30', 1582971330000),
  dueDay: oneOf('2020-02-29', null),
  seenAt: oneOf('2020-02-29T10:15:30.500Z'),
  zonedAt: oneOf('2020-02-29T10:15:30+01:00'),
});

export const account = objectOf({
  ...texts(
    'internal',
    'name',
    'user_name',
    'login',
    'nick',
    'password',
    'email',
    'created',
    'note',
    'pin',
    'state',
    'unknown',
  ),
  id: whole,
  years: whole,
  age: whole,
});

const BODIES: Record<string, Make> = {
  account,
  checked: account,
  sparse: objectOf({
    ...texts('text', 'always', 'filled'),
    list: listOf(word),
    count: whole,
    size: whole,
    flag,
    map: free,
  }),
  defaults: objectOf({ ...texts('text', 'filled'), size: whole, flag }),
  formats: objectOf({
    day: oneOf('29.02.2020', '01.12.1999', '30.02.2020', '2020-02-29', '', null, [2020, 2, 3]),
    local: oneOf('2020-02-29 10:15:30', '2020-02-29 00:00:00', '2020-02-29T10:15:30'),
    date: oneOf('2020-02-29 01:15:30', 1582971330000, 'soon', null),
    instant: oneOf('2020-07-01 10:15:30', '2020-01-01 00:15:30', 1582971330),
    zoned: oneOf('2020-02-29 10:15+01:00', '2020-02-29 10:15Z'),
    german: oneOf('3 März 2020', '3 Mai 2020', '3 March 2020'),
    times: listOf(oneOf('09:05', '23:59', '9:05')),
    millis: oneOf(5, '2020-02-29T10:15:30.000Z'),
    parts: oneOf('2020-02-29', [2020, 1, 2]),
    big: oneOf(1, '9007199254740993', null),
  }),
  line: objectOf({
    item_sku: oneOf('ab', 'abcde', null, 'x', { code: 'a' }),
    sku: word,
    count: whole,
    qty: oneOf(1, 2),
    secret: text,
    point: objectOf({ name: oneOf('p', null), x: oneOf(1) }, { at: oneOf(1, 2, '3') }),
  }),
  pet,
  dog: pet,
  home: objectOf({
    pets: listOf(pet),
    shape: oneOf({ circle: { radius: 2 } }, { circle: {} }, { square: {} }, {}, null, {
      circle: {},
      more: 1,
    }),
    event: objectOf({ type: oneOf('click', 'tap', 'drag'), x: oneOf(1) }),
    payment: oneOf({ number: '1' }, { name: 'n', iban: 'x' }, { name: 'n' }, { other: 1, iban: 'x' }),
    toy: oneOf({ '@type': 'Bell', size: 1 }, { size: 1 }, { '@type': 'java.lang.Object' }),
  }),
  team: objectOf({
    name: text,
    players: listOf(objectOf({ teamName: word })),
    fans: listOf(objectOf(texts('name', 'mail'))),
    city: text,
    more: free,
  }),
  article: objectOf({ ...texts('title', 'body', 'draft'), author: objectOf(texts('name', 'mail')) }),
  priced: objectOf({
    price: oneOf({ cents: 5 }, { cents: '7', currency: 'USD' }, {}, null, { cents: 'x' }),
    code: oneOf(' ab ', 5, true, null, {}, ''),
    tags: listOf(word),
    extra: oneOf({ a: [1, null] }, 'x', 1.5, []),
  }),
  snake: names,
  kebab: names,
  pascal: names,
};

/** Up to `count` different bodies. */
export function bodiesOf(make: Make, count: number): string[] {
  return [...new Set(times(count, () => JSON.stringify(make())))];
}

export const seeded = Object.entries(BODIES).flatMap(([path, make]) =>
  bodiesOf(make, make === names ? 10 : 40).map((body) => [`/${path}`, body] as const),
);
