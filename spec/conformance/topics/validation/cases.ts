import { type Configuration, get, post, suite } from '../../harness/cases.js';
import { defaults, problemDetails } from '../../harness/configurations.js';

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
const forEachLibrary = [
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

export const suites = [
  ...['zod', 'valibot', 'classValidator'].map((library) => suite(showingErrors(library), forEachLibrary)),
  // class-validator has no exclusive bound but zero.
  suite(showingErrors('exclusiveZod'), each('/form', 'rank=1')),
  suite(showingErrors('exclusiveValibot'), each('/form', 'rank=1')),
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
