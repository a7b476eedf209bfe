import { type Configuration, get, post, suite } from '../../harness/cases.js';
import { defaults, problemDetails } from '../../harness/configurations.js';
import { Random, times } from '../../harness/Random.js';

function showingErrors(name: string, message: 'always' | 'never' = 'always'): Configuration {
  return {
    name,
    properties: {
      'spring.web.error.include-message': message,
      'spring.web.error.include-binding-errors': 'always',
    },
    options: { error: { includeMessage: message, includeBindingErrors: 'always' } },
  };
}

const each = (path: string, ...queries: string[]) =>
  queries.map((query) => get(`${path}?${encodeURI(query)}`));
const json = (path: string, body: unknown) => post(path, 'application/json', JSON.stringify(body));

/** Bean Validation reports in no fixed order, so a case that shows `errors` breaks one constraint. */
const written = [
  ...each(
    '/form',
    '',
    'name=',
    'nick=a',
    'nick=abcdef',
    'age=',
    'age=17',
    'age=100',
    'age=x',
    'score=0',
    'score=',
    'email=ann',
    'zip=a',
    '_tags=on',
    'tags=a,b,c',
    'pet.name=',
    'pets[1].name=',
  ),
  ...each('/form/result', '', 'name=&nick=a&age=x&score=0&pets[0].name='),
  ...each('/form/custom', 'name=root', 'name=x'),
  json('/body', { name: 'Bob', pets: [{ name: 'Tom' }] }),
  json('/body', { name: null }),
  json('/body', { age: null }),
  json('/body', { pets: [{ name: '' }] }),
  json('/body/result', { name: '', age: 1, tags: [] }),
  post('/body/optional', 'application/json', ''),
];

const parameters = [
  ...each('/page', 'page=1', 'page=0', 'page=0&q=long', 'page=x'),
  get('/item/0'),
  get('/header', { 'X-Key': '' }),
  ...each('/ids', 'ids=1,2', 'ids=1,2,3'),
];

const random = new Random(16);
const WORDS = ['', ' ', '\t', '\u00a0', 'a', 'ab', ' a ', 'abcde', 'abcdef', '😀', '😀😀😀'];
const NUMBERS = [-1, 0, 1, 2, 17, 18, 99, 100, '', 'x'];
const VALUES: Record<string, readonly unknown[]> = {
  name: WORDS,
  nick: WORDS,
  age: NUMBERS,
  score: NUMBERS,
  rank: NUMBERS,
  email: ['', ' ', 'a', 'a@b', 'a@b.org', 'a b@c.org', 'é@ü.de', 'a@b..org', '@b.org'],
  zip: ['', '1', '012', '1a', '1\n', '\n1', '٣'],
};
const pet = () => random.pick([null, {}, { name: null }, { name: random.pick(WORDS) }]);

function some(values: Record<string, readonly unknown[]>): [string, unknown][] {
  return random
    .sample(Object.entries(values), random.between(1, 4))
    .map(([name, choices]) => [name, random.pick(choices)]);
}

const form = () => some({ ...VALUES, tags: ['', 'a,b', 'a,b,c'], 'pet.name': WORDS, 'pets[1].name': WORDS });
const body = () =>
  some({ ...VALUES, tags: [[], [''], [null], ['a', 'b', 'c']], pet: [pet()], pets: [times(2, pet)] }).map(
    ([name, value]) => [name, random.chance(15) ? null : value],
  );

const seeded = [
  ...times(60, () => get(`/form/result?${new URLSearchParams(form() as [string, string][])}`)),
  ...times(60, () => json('/body/result', Object.fromEntries(body()))),
];
const generated = [...new Map(seeded.map((one) => [JSON.stringify(one), one])).values()];

export const generatedCases = generated.length;

export const suites = [
  suite(showingErrors('errors'), written),
  suite(showingErrors('exclusive'), each('/form', 'rank=1')),
  suite({ name: 'generated' }, generated),
  suite(showingErrors('parameters', 'never'), parameters),
  suite(showingErrors('codes'), each('/form', 'pets[0].name=', 'age=x'), each('/form/custom', 'name=root')),
  suite(
    defaults,
    each('/form', 'name='),
    each('/form/unchecked', 'name=&age=x'),
    json('/body', { name: '' }),
    each('/page', 'page=0'),
    each('/account', ''),
    each('/account/new', '', 'password=a'),
  ),
  suite(problemDetails, each('/form', 'name=', 'age=x'), json('/body', { name: '' }), parameters),
];
