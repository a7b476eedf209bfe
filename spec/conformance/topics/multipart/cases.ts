import { type Case, type Configuration, differs, get, post, send, suite } from '../../harness/cases.js';
import { defaults, problemDetails } from '../../harness/configurations.js';

const TYPE = 'multipart/form-data; boundary=b';
const JSON_TYPE = 'Content-Type: application/json';

const part = (disposition: string, content: string, ...headers: string[]) =>
  ['--b', `Content-Disposition: form-data; ${disposition}`, ...headers, '', content, ''].join('\r\n');
const text = (name: string, content: string, ...headers: string[]) =>
  part(`name="${name}"`, content, ...headers);
const file = (name: string, filename: string, content = 'abc', ...headers: string[]) =>
  part(`name="${name}"; filename="${filename}"`, content, ...headers);
const body = (...parts: string[]) => `${parts.join('')}--b--\r\n`;
const upload = (target: string, ...parts: string[]) => post(target, TYPE, body(...parts));
const latin1 = (target: string, type: string, ...parts: string[]) =>
  post(target, type, Buffer.from(body(...parts), 'latin1'));

const one = file('file', 'a.txt', 'abc', 'Content-Type: text/plain');
const large = file('file', 'large.bin', 'x'.repeat(101));

/** 100 bytes for a file, 1,000 for a request, and 5 parts. */
function small(name: string, more: Partial<Configuration> = {}): Configuration {
  return {
    name,
    properties: {
      'spring.servlet.multipart.max-file-size': '100B',
      'spring.servlet.multipart.max-request-size': '1000B',
      'server.tomcat.max-part-count': '5',
      ...more.properties,
    },
    options: { limits: { fileSize: 100, multipartSize: 1000, parts: 5 }, ...more.options },
  };
}

const withMessage = {
  properties: { 'spring.web.error.include-message': 'always', 'spring.web.error.include-exception': 'true' },
  options: { error: { includeMessage: 'always', includeException: true } },
};
const lazily = {
  properties: { 'spring.servlet.multipart.resolve-lazily': 'true' },
  options: { multipart: { resolveLazily: true } },
};
const disabled: Configuration = {
  name: 'disabled',
  properties: { 'spring.servlet.multipart.enabled': 'false' },
  options: { multipart: false },
};

const NO_DIRECTORY = "An upload's file name has no directory";
const DECLARED_CHARSET = 'A form is read in its declared charset';
const INVALID_BYTES = 'Invalid bytes are refused';
const DAMAGED = 'A damaged upload is refused';

const headers = { 'content-type': 'application/json' };
const answers = (entry: string, original: Case, json: unknown) =>
  differs(entry, original, { status: 200, headers, json });
const named = (filename: string) => ['file', filename, null, 3, false, '616263'];

function fails(entry: string, status: number, error: string, original: Case, more = {}): Case {
  const json = { timestamp: '<time>', status, error, path: original.requests[0].target, ...more };
  return differs(entry, original, { status, headers, json });
}

const tooLarge = (original: Case, more = {}) =>
  fails('A refused upload gets the error page', 413, 'Content Too Large', original, more);

const refusals = [
  upload('/file', text('a', '1')),
  upload('/part/item', one),
  upload('/part/item', text('item', '{}')),
  upload('/part/valid', text('item', '{"name":""}', JSON_TYPE)),
  post('/file', 'text/plain', 'abc'),
  post('/file', TYPE, one),
];

export const suites = [
  suite(
    defaults,
    // Files as parameters
    upload('/file', one),
    upload('/file', file('file', 'a.txt')),
    upload('/file', file('file', 'a.txt', '')),
    upload('/file', file('file', '', '', 'Content-Type: application/octet-stream')),
    upload('/file', file('file', 'a.txt', 'a\r\n--\r\n-b\r\n', 'content-type: Text/Plain; charset=UTF-8')),
    upload('/file', file('file', 'large.bin', 'x'.repeat(200_000))),
    upload('/file', one, file('file', 'b.txt', 'def')),
    upload('/file', file('other', 'a.txt')),
    upload('/file', text('file', 'abc')),
    upload('/file?file=abc'),
    send('PUT', '/file', { 'Content-Type': TYPE }, body(one)),
    send('PATCH', '/file', { 'Content-Type': TYPE }, body(one)),
    send('DELETE', '/file', { 'Content-Type': TYPE }, body(one)),
    get('/file'),
    post('/file', 'application/x-www-form-urlencoded', 'file=abc'),
    ['/optional', '/bare'].flatMap((path) => [upload(path, one), upload(path, text('a', '1')), post(path)]),
    upload('/files', one),
    upload('/files', one, text('file', 'text'), file('file', 'b.txt', 'def')),
    upload('/files', text('a', '1')),
    upload('/names', one, text('a', '1'), file('other', 'b.txt'), one),
    post('/names'),
    upload('/forward', one),
    upload('/fail', one),
    upload('/nowhere', one),

    // File names
    [
      'résumé 简历.txt',
      'a;b=c.txt',
      'say \\"hi\\".txt',
      'say %22hi%22.txt',
      ' a b ',
      '=?UTF-8?B?w6kudHh0?=',
      '=?UTF-8?Q?=C3=A9_a.txt?=',
    ].map((name) => upload('/file', file('file', name))),
    answers(NO_DIRECTORY, upload('/file', file('file', 'C:\\Users\\ann\\a.txt')), named('a.txt')),
    answers(NO_DIRECTORY, upload('/file', file('file', '../../a.txt')), named('a.txt')),
    answers(NO_DIRECTORY, upload('/part/raw', file('a', 'C:\\Users\\ann\\a.txt')), [
      'C:\\Users\\ann\\a.txt',
      null,
      null,
      3,
    ]),
    upload('/file', part('name=file; filename=a.txt', 'abc')),
    upload('/file', part('FILENAME="a.txt";NAME="file"', 'abc')),
    upload('/file', part(`name="file"; filename*=UTF-8''%C3%A9.txt`, 'abc')),
    upload('/file', part(`name="file"; filename="e.txt"; filename*=iso-8859-1'fr'%E9.txt`, 'abc')),
    answers(
      DECLARED_CHARSET,
      latin1('/file', `${TYPE}; charset=ISO-8859-1`, file('file', 'é.txt')),
      named('é.txt'),
    ),
    fails(INVALID_BYTES, 400, 'Bad Request', latin1('/file', TYPE, file('file', 'é.txt'))),

    // Text parts
    upload('/text', text('a', 'é 中')),
    upload('/text', text('a', '')),
    upload('/text', text('a', '1'), text('a', '2')),
    upload('/text', text('a', 'a%20b+c\r\nd')),
    upload('/text', file('a', 'a.txt')),
    upload('/number', text('a', '7')),
    upload('/number', text('a', 'seven')),
    upload('/parameters?a=0&q=1', text('a', '1'), text('é', '2'), one, text('j', '{}', JSON_TYPE)),
    upload('/map', text('a', '1'), text('a', '2'), one),
    upload('/routed', text('a', '1')),
    upload('/routed', text('a', '2')),
    answers(DECLARED_CHARSET, latin1('/text', `${TYPE}; charset=ISO-8859-1`, text('a', 'é')), ['é']),
    answers(
      DECLARED_CHARSET,
      latin1('/text', TYPE, text('a', 'é', 'Content-Type: text/plain; charset=ISO-8859-1')),
      ['é'],
    ),
    fails(INVALID_BYTES, 400, 'Bad Request', latin1('/text', TYPE, text('a', 'é'))),

    // Form objects
    upload('/album', text('title', 'T'), file('cover', 'c.png'), file('pages', '1'), file('pages', '2')),
    upload('/album', file('pages', '1')),
    upload('/album', file('pages[1]', '2'), file('pages[0]', '1')),
    upload('/album', file('cover', '', '')),
    upload('/album', text('cover', 'text')),
    upload('/album', file('title', 'a.txt')),
    upload('/album', file('cover', '1'), file('cover', '2')),
    upload('/album', file('unknown', '1'), text('title', 'T')),

    // @RequestPart
    upload('/part/file', one),
    upload('/part/file', text('file', 'abc')),
    post('/part/file'),
    upload('/part/files', one, file('file', 'b.txt')),
    upload('/part/raw', text('a', 'abc', 'X-Note: hello')),
    upload('/part/text', text('a', 'é')),
    upload('/part/text', text('a', '')),
    upload('/part/text', file('a', 'a.txt', 'é', 'Content-Type: text/plain')),
    latin1('/part/text', TYPE, text('a', 'é', 'Content-Type: text/plain; charset=ISO-8859-1')),
    latin1('/part/bytes', TYPE, text('a', '\xff\x00', 'Content-Type: application/octet-stream')),
    upload('/part/item', text('item', '{"name":"é","count":2}', JSON_TYPE)),
    upload('/part/item', file('item', 'blob', '{"name":"a"}', JSON_TYPE)),
    upload('/part/item', text('item', '{"name":"a"}', 'Content-Type: application/vnd.shop+json')),
    upload('/part/item', text('item', '{"name":', JSON_TYPE)),
    upload('/part/bytes', file('a', 'a.bin', '')),
    upload('/part/item', text('item', '', JSON_TYPE)),
    upload('/part/item', text('item', 'null', JSON_TYPE)),
    upload('/part/item', text('item', '')),
    upload('/part/item', text('item', '{}', 'Content-Type: text/plain')),
    upload('/part/item', text('item', '{}', 'Content-Type: nonsense')),
    post('/part/item', 'application/json', '{}'),
    upload('/part/items', text('item', '[{"name":"a"},{"name":"b"}]', JSON_TYPE)),
    upload('/part/optional', one),
    post('/part/optional'),
    upload('/part/valid', text('item', '{"name":"a"}', JSON_TYPE)),
    upload('/part/result', text('item', '{"name":""}', JSON_TYPE)),
    upload('/body', one),
    upload('/body-text', one),

    // The envelope
    upload('/consumes', one),
    post('/consumes', 'text/plain', 'abc'),
    post('/file', 'Multipart/Form-Data;BOUNDARY="b"', body(one)),
    post('/file', 'multipart/mixed; boundary=b', body(one)),
    post('/file', 'multipart/related; type=application/json; boundary=b', body(one)),
    post('/file', TYPE, body(one).match(/.{1,7}/gs)!),
    post('/file', TYPE, `A preamble\r\n${body(one)}An epilogue`),
    post('/file', TYPE, body(one).trimEnd()),
    post('/file', TYPE, body(one).replaceAll('\r\n', '\n')),
    upload('/parameters'),
    post('/parameters', TYPE),
    post('/parameters', TYPE, 'no boundary in here'),
    post('/parameters', 'multipart/form-data', body(one)),
    post('/parameters', TYPE, text('a', '1')),
    fails(DAMAGED, 500, 'Internal Server Error', post('/parameters', TYPE, `${text('a', '1')}--b`)),
    post('/parameters', TYPE, '--b\r\nContent-Disposition: form-'),
    upload('/parameters', '--b\r\nContent-Type: text/plain\r\n\r\n1\r\n', text('a', '2')),
    fails(DAMAGED, 500, 'Internal Server Error', upload('/parameters', '--b\r\n\r\n1\r\n', text('a', '2'))),
    upload('/parameters', part('filename="a.txt"', '1'), text('a', '2')),
    upload('/parameters', text('', '1'), text('a', '2')),
    upload('/parameters', '--b\r\nContent-Disposition: attachment; name="b"\r\n\r\n1\r\n', text('a', '2')),
    upload('/parameters', part('\r\n name="a"', '1')),
    tooLarge(upload('/file', file('file', 'n'.repeat(9000)))),
    answers(
      'Larger uploads are accepted',
      upload('/parameters', file('file', 'a', 'x'.repeat(2 ** 20 + 1))),
      {},
    ),
  ),
  suite(
    small('limits'),
    upload('/file', file('file', 'full.bin', 'x'.repeat(100))),
    tooLarge(upload('/file', large)),
    tooLarge(upload('/own', large)),
    tooLarge(upload('/nowhere', large)),
    tooLarge(upload('/text', text('a', 'x'.repeat(101)))),
    upload('/text', ...Array(5).fill(text('a', '1'))),
    tooLarge(upload('/text', ...Array(6).fill(text('a', '1')))),
    tooLarge(upload('/files', ...Array(5).fill(file('file', 'n'.repeat(100), 'x'.repeat(100))))),
    tooLarge(
      post('/files', TYPE, [...Array(5).fill(file('file', 'n'.repeat(100), 'x'.repeat(100))), '--b--']),
    ),
  ),
  suite(
    small('messages', withMessage),
    tooLarge(upload('/file', large), {
      exception: 'MaxUploadSizeExceededException',
      message: 'Maximum upload size exceeded',
    }),
    refusals,
  ),
  suite(small('problemDetails', problemDetails), upload('/file', large), refusals),
  suite(small('advice'), upload('/file', large), refusals, upload('/own', large)),
  suite(
    small('lazy', lazily),
    upload('/file', one),
    upload('/file', large),
    upload('/own', large),
    fails('Lazy resolution reads an upload only for a handler', 404, 'Not Found', upload('/nowhere', large)),
    upload('/text', text('a', '1')),
    upload('/map', text('a', '1')),
    upload('/album', text('title', 'T'), file('cover', 'c.png')),
    upload('/part/item', text('item', '{"name":"a"}', JSON_TYPE)),
    upload('/names', one),
    upload('/forward', one),
    upload('/parameters?q=1', text('a', '1')),
  ),
  suite(disabled, upload('/file', one), upload('/body-text', one)),
];
