// Single requests within the default limits, for the routes of `hardInputs.ts`. None may fill a heap of 256 MiB.

const BODY = 10 * 1024 * 1024;
const JSON_TYPE = 'application/json';
const XML = 'application/xml';
const FORM = 'application/x-www-form-urlencoded';

const fitting = (unit) => Math.floor((BODY - 64) / (unit.length + 1));
const repeat = (unit, count = fitting(unit)) => `${unit},`.repeat(count - 1) + unit;
const list = (item, count?) => `[${repeat(item, count)}]`;
const numbered = (count, make, separator = ',') =>
  Array.from({ length: count }, (_, n) => make(n.toString(36))).join(separator);
const nest = (depth, innermost, name = 'children') =>
  `{"${name}":[`.repeat(depth) + innermost + ']}'.repeat(depth);
const refs = (ref, count) => `{"ids":[1],"refs":${list(ref, count)}}`;

const taken = (what, path, make, type = JSON_TYPE) => ({
  what,
  path: `/hard/${path}`,
  type,
  make,
  status: 200,
});
/** `text` is a part of what the application's advice answers. */
const refused = (what, path, make, text = ' errors', type = JSON_TYPE) => ({
  ...taken(what, path, make, type),
  status: 400,
  text,
});

const underEitherLibrary = (library) =>
  [
    refused(
      'a long key above 2,000 invalid objects',
      `${library}/record`,
      () => `{"${'k'.repeat(16_000)}":${list('{}', 2000)}}`,
    ),
    refused(
      'a key of 9 MB above invalid objects',
      `${library}/record`,
      () => `{"${'k'.repeat(9e6)}":${list('{}', 200_000)}}`,
    ),
    refused('a million invalid objects in a union', `${library}/union`, () => list('{}', 999_999)),
    refused('a million invalid unions', `${library}/unions`, () => list('{}', 999_999)),
    taken('850,000 objects that fit the last option of a union', `${library}/union`, () =>
      list('{"count":1}', 850_000),
    ),
    taken('300,000 unions that each fit their last option', `${library}/unions`, () =>
      list('{"count":1}', 300_000),
    ),
    refused('10 kB that is invalid 240 levels down', `${library}/tree`, () => nest(240, repeat('{}', 2300))),
    refused('a million objects that are invalid 240 levels down', `${library}/tree`, () =>
      nest(240, repeat('{}', 999_000)),
    ),
    refused(
      '30 levels that each fit neither of two recursive options',
      `${library}/fork`,
      () => `${'{"next":'.repeat(30)}1${'}'.repeat(30)}`,
    ),
    taken('10,000 refs to one id', `${library}/refs`, () => refs('1', 10_000)),
    taken('five million refs to one id', `${library}/refs`, () => refs('1', 5e6)),
    refused('five million refs to no id', `${library}/refs`, () => refs('2', 5e6)),
    taken('50,000 strings that are each awaited', `${library}/async`, () => list('"a"', 50_000)),
    refused('10 MiB of invalid strings that are each awaited', `${library}/async`, () => list('""')),
    refused(
      'a long XML name above invalid elements',
      `${library}/record`,
      () => `<l>${`<${'k'.repeat(5000)}><a/></${'k'.repeat(5000)}>`.repeat(1000)}</l>`,
      ' errors',
      XML,
    ),
  ].map((each) => ({ ...each, what: `${each.what}, under ${library}` }));

export const hardBodies = [
  ...underEitherLibrary('zod'),
  ...underEitherLibrary('valibot'),
  refused(
    '600,000 keys that one side of an intersection does not take',
    'zod/intersection',
    () => `{${numbered(600_000, (n) => `"k${n}":1`)}}`,
  ),
  refused('900,000 invalid keys', 'zod/keys', () => `{${numbered(900_000, (n) => `"k${n}":1`)}}`),
  refused(
    '900,000 invalid members beyond a shape',
    'zod/catchall',
    () => `{${numbered(900_000, (n) => `"k${n}":{}`)}}`,
  ),
  refused("a million invalid objects in a tuple's rest", 'zod/tuple', () => list('{}', 999_999)),
  refused('a thousand lists of invalid objects', 'zod/table', () => list(list('{}', 990), 1000)),
  taken('a recursive value that is nested to the limit', 'zod/nest', () => nest(249, '{}')),
  taken('a million objects under a recursive schema', 'zod/nest', () => nest(1, repeat('{}', 999_990))),
  taken('a million objects and lists in deep chains under one', 'zod/nest', () =>
    nest(1, repeat(nest(240, '{}'), 2000)),
  ),
  taken('500,000 strings that are each awaited', 'zod/async', () => list('"a"', 500_000)),
  taken(
    '500,000 members that are each awaited',
    'zod/asyncValues',
    () => `{${numbered(500_000, (n) => `"k${n}":1`)}}`,
  ),
  refused('a million invalid objects under v.message', 'valibot/worded', () => list('{}', 999_999)),
  refused('a million invalid objects under zod 3', 'zod3/lines', () => list('{}', 999_999)),
  refused('a million invalid objects under another library', 'other/lines', () => list('{}', 999_999)),

  refused('a million invalid objects under @ValidateNested', 'basket', () =>
    nest(1, repeat('{}', 999_990), 'items'),
  ),
  refused('the same 240 levels down', 'basket', () => nest(240, repeat('{}', 999_000), 'items')),
  refused(
    'the same in XML',
    'basket',
    () => `<b><items>${'<i/>'.repeat(999_990)}</items></b>`,
    ' errors',
    XML,
  ),
  taken('10 MiB of valid objects under @ValidateNested', 'basket', () =>
    nest(1, repeat('{"name":"a","count":1}'), 'items'),
  ),

  taken('a million dates', 'dates', () => list('1', 1e6)),
  refused('five million dates', 'dates', () => list('1'), 'limits.bodyNodes'),
  taken('a million objects that each have a date', 'events', () => list('{"at":1}', 999_999)),
  taken('a million dates in XML', 'dates', () => `<l>${'<i>1</i>'.repeat(999_999)}</l>`, XML),
  refused('two million URLs', 'urls', () => list('"a:"'), 'limits.bodyNodes'),
  refused('three million buffers', 'bytes', () => list('""'), 'limits.bodyNodes'),
  taken('five million bigints', 'bigints', () => list('1')),
  taken('10 MiB of decimals that are read as strings', 'strings', () => list('1.0')),

  taken('10 MiB of subtypes that are named', 'pets', () => list('{"kind":"cat"}')),
  taken(
    'a subtype with 900,000 keys',
    'pets',
    () => `[{"kind":"cat",${numbered(900_000, (n) => `"_${n}":1`)}}]`,
  ),
  taken('a million subtypes that are deduced', 'shapes', () => list('{"r":1}', 999_999)),
  taken('a million objects for a creator', 'points', () => list('{"x":1}', 999_999)),
  taken('a million texts for a factory', 'codes', () => list('"a"', 999_999)),
  taken(
    'a million objects that a deserializer hands on',
    'routes',
    () => `[{"points":${list('{"x":1}', 999_990)}}]`,
  ),
  refused(
    'five million dates that deserializers hand on in parts',
    'routes',
    () => list(`{"dates":${list('1', 100_000)}}`),
    'limits.bodyNodes',
  ),
  taken(
    'five million tokens 490 levels down',
    'routes',
    () => `[{"tokens":${'['.repeat(490)}${repeat('1', 5e6)}${']'.repeat(490)}}]`,
  ),
  taken('a tree of five million numbers', 'routes', () => `[{"sum":${list('1', 5e6)}}]`),

  taken(
    '10,000 paths of 31 steps that share nothing',
    'branch',
    () =>
      numbered(
        10_000,
        (n) => {
          const at = parseInt(n, 36);
          return `b[${at % 100}].b[${Math.floor(at / 100)}].${'b[0].'.repeat(13)}count=1`;
        },
        '&',
      ),
    FORM,
  ),
  refused(
    '10,000 paths that each skip 255 elements at every step',
    'branch',
    () => numbered(10_000, (n) => `b[${parseInt(n, 36) % 256}].${'b[255].'.repeat(14)}scores[${n}]=1`, '&'),
    'limits.parameters',
    FORM,
  ),
  refused(
    '10,000 long paths with values that do not fit',
    'branch',
    () => numbered(10_000, (n) => `${'b[0].'.repeat(15)}scores[${n.padEnd(900, '_')}]=x`, '&'),
    ' errors',
    FORM,
  ),
  refused(
    'a form whose list is 10 MiB of invalid dates',
    'branch',
    () => `dates=${repeat('x')}`,
    ' errors',
    FORM,
  ),
  taken('a form whose list is 10 MiB of dates', 'branch', () => `dates=${repeat('2030-01-01')}`, FORM),
  taken('a form whose list is 10 MiB of short words', 'branch', () => `tags=${repeat('ab')}`, FORM),
];

const NAME = 'a-name-of-20-letters';
const PADDING = () => 'x'.repeat(9e6);
const part = (name, value) => `--b\r\nContent-Disposition: form-data; name="${name}"\r\n\r\n${value}\r\n`;

/** Each leaves one short value in a new session. Forty of them fill the heap if that holds on to the body. */
export const keptBodies = [
  taken('a form', 'keep/form', () => `name=${NAME}&padding=${PADDING()}`, FORM),
  taken("a form's list", 'keep/list', () => `names=${NAME},${PADDING()}`, FORM),
  taken(
    'an upload',
    'keep/form',
    () => `${part('name', NAME)}${part('padding', PADDING())}--b--`,
    'multipart/form-data; boundary=b',
  ),
  taken('JSON', 'keep/body', () => `{"name":"${NAME}","padding":"${PADDING()}"}`),
  taken('a number in JSON', 'keep/body', () => `{"name":1.000000000000000000,"padding":"${PADDING()}"}`),
  taken(
    'an XML element',
    'keep/body',
    () => `<i><name>${NAME}</name><padding>${PADDING()}</padding></i>`,
    XML,
  ),
  taken('an XML attribute', 'keep/body', () => `<i name="${NAME}"><padding>${PADDING()}</padding></i>`, XML),
];
