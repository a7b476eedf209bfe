import { type Configuration, get, post, suite } from '../../harness/cases.js';
import { defaults } from '../../harness/configurations.js';
import { account, bodiesOf, plain, seeded } from './generated.js';

export const mavenProfile = 'xml';

const JSON_TYPE = 'application/json';
const XML = 'application/xml';
const json = (path: string, ...bodies: string[]) =>
  bodies.map((body) => post(path, JSON_TYPE, body, { Accept: JSON_TYPE }));
const xml = (path: string, ...bodies: string[]) =>
  bodies.map((body) => post(path, XML, body, { Accept: XML }));

function jackson(name: string, settings: Record<string, string>): Configuration {
  const properties = Object.fromEntries(
    Object.entries(settings).map(([key, value]) => [`spring.jackson.${key}`, value]),
  );
  return { name, properties, options: { xml: true, properties } };
}

const configurations = [
  jackson('snake', { 'property-naming-strategy': 'SNAKE_CASE', 'default-property-inclusion': 'non_null' }),
  jackson('strict', {
    'deserialization.fail-on-unknown-properties': 'true',
    'default-property-inclusion': 'non_empty',
  }),
  jackson('lenient', {
    'deserialization.accept-single-value-as-array': 'true',
    'deserialization.fail-on-null-for-primitives': 'false',
    'datatype.enum.read-unknown-enum-values-as-null': 'true',
    'mapper.accept-case-insensitive-enums': 'true',
    'mapper.accept-case-insensitive-properties': 'true',
    'mapper.default-view-inclusion': 'true',
  }),
  jackson('dates', { 'date-format': 'yyyy-MM-dd HH:mm:ss', 'time-zone': 'GMT+8' }),
  jackson('timestamps', { 'datatype.datetime.write-dates-as-timestamps': 'true' }),
];

const plainBodies = bodiesOf(plain, 40);
const accountBodies = bodiesOf(account, 15);

export const generatedCases =
  seeded.length + configurations.length * plainBodies.length + 2 * accountBodies.length;

const written = [
  ['/brief', '/full', '/order', '/sku'].map((path) => get(path, { Accept: JSON_TYPE })),
  ['/brief', '/order', '/sku'].map((path) => get(path, { Accept: XML })),
  get('/ordered'),
  json(
    '/account',
    '{"id":1, "internal":"x", "password":"p", "pin":"1", "created":"then", "note":"n", "years":3}',
    '{"login":"a", "user_name":"b", "nick":"c"}',
  ),
  json('/line', '{ "point":{}}', '{ "point":{"name":"p"}}', '{ "item_sku":12}', '{ "item_sku":["a"]}'),
  json(
    '/pet',
    '{ "name":"Tom", "kind":"cat"}',
    '{ "kind":null}',
    '{ "kind":["cat"]}',
    '"cat"',
    '[]',
    '{ "kind":"constructor"}',
  ),
  json('/priced', '{ "code":1.50}'),
  json('/tree', '{"a":{"b":[1,2]}}', '{"a":"text"}', '[1]'),
  json('/mapper', '{"login":"ann","password":"p"}'),
  xml(
    '/account',
    '<a><user_name>b</user_name><password>p</password><id>1</id><years>3</years></a>',
    '<a login="x"/>',
  ),
  xml('/sparse', '<a/>', '<a><list><x>1</x></list><size>0</size><map><k>v</k></map></a>'),
  xml(
    '/formats',
    '<a><day>29.02.2020</day><date>2020-02-29 01:15:30</date><times><t>09:05</t></times><big>5</big></a>',
  ),
  xml('/line', '<a><item_sku>ab</item_sku><qty>2</qty><point><at>1</at></point></a>'),
  xml(
    '/pet',
    '<a kind="cat"><name>Tom</name></a>',
    '<a><kind>dog</kind><friend kind="cat"/></a>',
    '<a kind="cow"/>',
  ),
  xml(
    '/home',
    '<a><pets><p kind="cat"><lives>1</lives></p></pets></a>',
    '<a><shape><circle><radius>2</radius></circle></shape></a>',
    '<a><event><type>tap</type><x>1</x></event></a>',
    '<a><toy _type="Bell"><size>1</size></toy></a>',
    '<a><payment><iban>x</iban></payment></a>',
  ),
  xml('/team', '<a><name>n</name><players><p/></players><city>c</city></a>'),
  xml('/article', '<a><title>x</title><body>y</body></a>'),
  xml('/priced', '<a><price><cents>5</cents></price><code> ab </code><tags><t>x</t></tags></a>'),
  xml('/snake', '<a><first_name>x</first_name><firstName>y</firstName></a>'),
].flat();

export const suites = [
  suite(
    { ...defaults, options: { xml: true } },
    written,
    seeded.flatMap(([path, body]) => json(path, body)),
  ),
  ...configurations.map((configuration, index) =>
    suite(
      configuration,
      json('/plain', ...plainBodies),
      index < 2 ? json('/account', ...accountBodies) : [],
      get('/brief', { Accept: JSON_TYPE }),
      xml('/plain', '<a><first_name>x</first_name><dueDay>2020-02-29</dueDay></a>'),
    ),
  ),
];
