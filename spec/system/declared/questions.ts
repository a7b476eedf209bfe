/** A request to the application in toolchains/declared, as data, so that a test runner can be handed it too. */
export interface Request {
  method: 'GET' | 'POST';
  path: string;
  headers?: Record<string, string>;
  /** One character for each byte. */
  body?: string;
}

export interface Answer {
  status: number;
  stamp?: string;
  text: string;
}

/** A 200 with this JSON or this text; a 400 whose message or errors name something; or an error with these members. */
export type Expected = { json: unknown } | { text: string } | { refused: string } | { error: object };

const get = (path, headers = {}): Request => ({ method: 'GET', path, headers });
const post = (path, type, body): Request => ({
  method: 'POST',
  path,
  headers: { 'content-type': type },
  body,
});
const json = (path, value) => post(path, 'application/json', JSON.stringify(value));
const form = (path, body) => post(path, 'application/x-www-form-urlencoded', body);

const gives = (value) => ({ json: value });
const refuses = (name) => ({ refused: name });

const line = { sku: 'A1', quantity: 2 };
const order = { id: 7, lines: [line] };
const crates = [['Crate', 2]];
const tree = (name) => ({ name: 'tea', children: [{ name: 'green', children: [{ name, children: [] }] }] });
const unchecked = { first: [1, 'a'], second: { deep: [null] }, third: { free: true } };
const account = gives({ account: { name: 'Ann' }, state: 'Ann, admin: false, credit: 0' });
const pet = gives({ pet: { name: 'Rex', age: 2 }, next: 3 });
const member = gives({ name: 'ANN', level: 3, senior: true });
const upload =
  '--b\r\nContent-Disposition: form-data; name="photo"; filename="cat.png"\r\n\r\nmeow\r\n--b--\r\n';

/** Under each meaning that a declared type can have, what is asked and the right answer. */
export const questions: Record<string, [Request, Expected][]> = {
  'elements are converted and validated': [
    [json('/containers/array', [{ weight: '2' }]), gives(crates)],
    [json('/containers/array', [{ weight: 2 }, { weight: -1 }]), refuses('weight')],
    [json('/containers/array', [null]), refuses('[0]')],
    [json('/containers/set', [{ weight: 2 }]), gives({ size: 1, crates })],
    [json('/containers/set', [{ weight: -1 }]), refuses('weight')],
    [json('/containers/map', { a: { weight: 2 } }), gives({ keys: ['a'], crates })],
    [json('/containers/map', { a: { weight: -1 } }), refuses('weight')],
    [json('/containers/record', { a: { weight: 2 } }), gives({ keys: ['a'], crates })],
    [json('/containers/record', { a: { weight: -1 } }), refuses('weight')],
    [json('/containers/tuple', ['due', '2030-06-01T00:00:00Z']), gives(['due', 2030])],
    [json('/containers/tuple', ['due', 'soon']), refuses('[1]')],
    [
      get('/containers/parameters?ids=1,2&flags=true,false,true'),
      gives({ ids: [1, 2], flags: [true, false] }),
    ],
    [get('/containers/parameters?ids=1,x&flags=true'), refuses('ids')],
  ],
  'an enum or a union of literals takes only its values': [
    [get('/choices/size?size=LARGE'), gives({ isLarge: true })],
    [get('/choices/size?size=HUGE'), refuses('size')],
    [get('/choices/priority/HIGH'), gives({ isHigh: true })],
    [get('/choices/priority/1'), refuses('priority')],
    [json('/choices/ticket', { priority: 'HIGH' }), gives({ isHigh: true })],
    [json('/choices/ticket', { priority: 1 }), refuses('priority')],
    [get('/choices/sorted?direction=asc&rows=50'), gives({ direction: 'asc', rows: 50 })],
    [get('/choices/sorted?direction=up&rows=50'), refuses('direction')],
    [get('/choices/sorted?direction=asc&rows=20'), refuses('rows')],
  ],
  'an interface or alias is checked member by member': [
    [json('/shapes/interface', { ...order, lines: [{ ...line, free: true }], paid: true }), gives(order)],
    [
      json('/shapes/interface', { id: 7, lines: [{ sku: 'A1', quantity: 'x' }] }),
      refuses('lines[0].quantity'),
    ],
    [json('/shapes/partial', { note: 'Hot', paid: true }), gives({ note: 'Hot' })],
    [json('/shapes/partial', { lines: 3 }), refuses('lines')],
    [json('/shapes/pick', order), gives({ id: 7 })],
    [json('/shapes/omit', order), gives({ lines: [line] })],
    [json('/shapes/inferred', { stars: 5, paid: true }), gives({ review: { stars: 5 }, isValid: true })],
    [json('/shapes/inferred', { stars: 'many' }), refuses('stars')],
    [json('/shapes/generic', { items: [line], total: 1 }), gives({ items: [line], total: 1 })],
    [json('/shapes/generic', { items: [{ sku: 'A1' }], total: 1 }), refuses('items[0].quantity')],
    [json('/shapes/recursive', tree('sencha')), gives(tree('sencha'))],
    [json('/shapes/recursive', tree({})), refuses('children[0].children[0].name')],
  ],
  'a union of object types is chosen by its literal member': [
    [
      json('/choices/payment', { kind: 'cash', tendered: 5, digits: '1' }),
      gives({ kind: 'cash', tendered: 5 }),
    ],
    [json('/choices/payment', { kind: 'card', tendered: 5 }), refuses('digits')],
    [json('/choices/payment', { kind: 'cheque' }), refuses('kind')],
  ],
  'what is optional may be absent, and what is nullable is then null': [
    [get('/absence/parameters?text=a'), gives({ text: 'a', after: null, page: 1 })],
    [
      get('/absence/parameters?text=a&limit=5&after=3&page=2&open=false'),
      gives({ text: 'a', limit: 5, after: 3, page: 2, open: false }),
    ],
    [form('/absence/form', 'waxed=false&count=2'), gives({ finish: 'plain', next: 3 })],
    [form('/absence/form', 'waxed=true'), gives({ finish: 'waxed', next: null })],
    [json('/absence/parcel', { label: 'A' }), gives({ label: 'A', sender: null, copies: 1, floor: 0 })],
    [
      json('/absence/parcel', { label: 'A', sender: 'B', note: 'C', floor: null }),
      gives({ label: 'A', sender: 'B', note: 'C', copies: 1, floor: null }),
    ],
  ],
  'any other member is required': [
    [get('/absence/parameters'), refuses('text')],
    [json('/absence/parcel', {}), refuses('label')],
    [json('/absence/parcel', { label: 'A', copies: null }), refuses('copies')],
    [json('/shapes/interface', { id: 7 }), refuses('lines')],
    [json('/absence/signature', {}), refuses('must be signed')],
  ],
  'a class is bound through its constructor': [
    [json('/classes/pet', { name: 'Rex', age: '2' }), pet],
    [form('/classes/pet-form', 'name=Rex&age=2'), pet],
    [json('/classes/pet', { name: 'Rex' }), refuses('age')],
    [form('/classes/pet-form', 'name=Rex&age=old'), refuses('age')],
  ],
  'a private or protected field is neither set nor shown': [
    [json('/classes/account', { name: 'Ann', admin: true, credit: 9 }), account],
    [form('/classes/account-form', 'name=Ann&admin=true&credit=9'), account],
  ],
  'getters and setters are properties': [
    [json('/classes/member', { name: 'Ann', level: 2 }), member],
    [form('/classes/member-form', 'name=Ann&level=2'), member],
  ],
  'unknown, any and object are plain data': [[json('/shapes/unchecked', unchecked), gives(unchecked)]],
  'an interface is injected with the component that implements it': [[get('/price'), gives({ tea: 3 })]],
  'import type, an import cycle and a class further down make no difference': [
    [json('/classes/cycle', { books: [{ year: '1999', editor: { name: 'Ann' } }] }), gives(['2000 by Ann'])],
    [json('/classes/further-down', { width: 2, height: 3 }), gives({ area: 6 })],
  ],
  'classes and parameters keep their names': [
    [get('/names/beans'), gives({ known: ['listPrices', 'names', 'basicErrorController'], weight: 300 })],
    [get('/names/shadow?shop=a&line2=b'), gives({ shop: 'a', line2: 'b' })],
    [get('/names/page?name=Ann'), { text: '<h1>Ann of Teas &amp; Co</h1>\n' }],
    [get('/names/own-problem'), { error: { status: 409, title: 'Sold out' } }],
    [get('/names/problem'), { error: { status: 403, title: 'Refused' } }],
    [get('/names/failure'), { error: { status: 500, exception: 'KettleBroken' } }],
    [get('/choices/size'), { error: { status: 400, exception: 'MissingServletRequestParameterException' } }],
  ],
  'the libraries that are loaded on first use are there': [
    [
      get('/features/date?day=31.12.2030', { cookie: 'visits=2' }),
      gives({ day: '2030-12-31T00:00:00.000Z', visits: 2 }),
    ],
    [
      post('/features/upload', 'multipart/form-data; boundary=b', upload),
      gives({ name: 'cat.png', size: 4 }),
    ],
    [post('/features/xml', 'application/xml', '<Crate><weight>2</weight></Crate>'), gives({ weight: 2 })],
    [post('/features/text', 'text/plain; charset=KOI8-R', '\xde\xc1\xca'), gives({ text: 'чай' })],
    [get('/static/menu.txt'), { text: 'Tea\n' }],
  ],
};

/** Its answer has a stack trace, which differs from one toolchain to the next. */
export const failure = get('/names/failure?trace=true');

export const requests = [...Object.values(questions).flatMap((list) => list.map(([each]) => each)), failure];
