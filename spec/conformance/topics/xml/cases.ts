import { accept, differs, get, post, suite } from '../../harness/cases.js';
import { problemDetails } from '../../harness/configurations.js';

/** Boot turns XML on when it finds the library, so no other topic may have it on the class path. */
export const mavenProfile = 'xml';

const XML = 'application/xml';
const BROWSER = 'text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8';
const read = (path: string, ...bodies: (string | Buffer)[]) => bodies.map((body) => post(path, XML, body));
const order = (...contents: string[]) => read('/order', ...contents.map((content) => `<o>${content}</o>`));
const written = (...paths: string[]) => paths.map((path) => get(path, accept(XML)));
const accepting = (path: string, ...types: string[]) => types.map((type) => get(path, accept(type)));
const declared = (encoding: string) => `<?xml version="1.0" encoding="${encoding}"?><l><name>é</name></l>`;

const STRICT = 'XML is read strictly';
const AS_JSON = { 'content-type': 'application/json' };
const refused = (path: string, body: string) =>
  differs(STRICT, post(path, XML, body), {
    status: 400,
    headers: AS_JSON,
    json: { error: 'Bad Request', path, status: 400, timestamp: '<time>' },
  });

const FULL = JSON.stringify({
  id: '9223372036854775807',
  note: '',
  price: 1.5,
  paid: true,
  at: 0,
  size: 'LARGE',
  first: {},
  lines: [{ name: 'a' }, null],
  tags: ['x', 'y'],
  stock: { b: 1, a: 2 },
  seal: 'AP+A',
});

export const suites = [
  suite(
    { name: 'xml', options: { xml: true } },
    [FULL, '{}', '{"lines":[],"stock":{}}'].map((body) =>
      post('/order', 'application/json', body, accept(XML)),
    ),
    written(
      '/line',
      '/list',
      '/empty-list',
      '/set',
      '/map',
      '/number',
      '/boolean',
      '/string',
      '/problem',
      '/fail',
      '/nowhere',
    ),
    written(
      ...['%3C%26%3E%22%27', '%5D%5D%3E', 'a%0D%0A%09b', '%C3%A9%F0%9F%98%80', '%00', '%7F%C2%85'].map(
        (text) => `/escape?text=${text}`,
      ),
    ),
    accepting(
      '/line',
      '*/*',
      BROWSER,
      'text/xml',
      'text/*',
      'application/vnd.shop+xml',
      'image/png',
      `${XML};charset=ISO-8859-1`,
      `${XML};charset=UTF-8`,
    ),
    accepting('/problem', '*/*', BROWSER, 'application/problem+xml', 'text/xml', 'image/png'),

    order(
      '',
      '<id>9007199254740993</id><price>1.5</price><paid>true</paid><size>LARGE</size><seal>AP+A</seal>',
      '<at>2024-02-29T10:15:30Z</at><unknown><a/></unknown>',
      '\n <id> 7 </id>\n <note> a </note>\n <paid> true </paid>\n',
      '<id/><note/><price/><paid/><first/><lines/><tags/><stock/>',
      '<note> </note><first> </first><lines> </lines><stock>\n</stock>',
      '<size/>',
      '<paid>1</paid>',
      '<id>x</id>',
      '<note>a<!-- b --><![CDATA[<c>]]>&amp;&#233;<?d e?></note>',
      '<note>a</note><note>b</note>',
      '<note lang="en">a</note>',
      '<id unit="x">7</id>',
      '<first name="a" count="2"/>',
      '<first>text</first>',
      '<first><count/></first>',
      '<lines><lines><name>a</name></lines></lines>',
      '<lines><line><name>a</name></line><other count="2"/><line/></lines>',
      '<tags><tags>a</tags><tags/><tags>b</tags></tags>',
      '<tags>a</tags><tags>b</tags>',
      '<stock><a>1</a><b>2</b></stock>',
      '<note xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:nil="true"/>',
      '<n:note xmlns:n="urn:n">a</n:note><id xmlns="urn:n">7</id>',
      '<__proto__><note>a</note></__proto__>',
      'stray<note>a</note>',
    ),
    ['<id><a>1</a></id>', '<note><b>a</b></note>'].map((content) => refused('/order', `<o>${content}</o>`)),
    refused('/line', '<!DOCTYPE l><l/>'),
    differs(STRICT, post('/dated', XML, '<d><at/></d>'), {
      status: 200,
      headers: AS_JSON,
      json: { at: null },
    }),
    read('/lines', '<List><item><name>a</name></item><item/></List>', '<List/>'),
    read(
      '/any',
      '<a><b>1</b><c d="2">3</c><b>4</b><e/></a>',
      '<a>text</a>',
      '<a/>',
      '<a>x<b>1</b>y</a>',
      '<a> <b> </b> </a>',
    ),
    read('/map', '<a id="1"><b><c>2</c></b></a>', '<a/>'),
    read('/count', '<a>7</a>'),
    read('/text', '<a>7</a>'),
    read(
      '/line',
      '',
      '<l>',
      '<l></m>',
      '<l/><l/>',
      '<l/>text',
      '{}',
      '<l><name>&nbsp;</name></l>',
      '<l a="1" a="2"/>',
      '<l><p:name/></l>',
    ),
    read(
      '/line',
      '<!DOCTYPE l [<!ENTITY e "x">]><l><name>&e;</name></l>',

      ' <?xml version="1.0"?><l/>',
    ),
    read('/any', '<a>'.repeat(100) + '</a>'.repeat(100), '<a>'.repeat(1200) + '</a>'.repeat(1200)),

    read(
      '/line',
      Buffer.from(declared('ISO-8859-1'), 'latin1'),
      `\ufeff${declared('UTF-8')}`,
      declared('klingon'),
    ),
    read(
      '/line',
      Buffer.from(`\ufeff${declared('UTF-16')}`, 'utf16le'),
      Buffer.from(declared('UTF-8'), 'latin1'),
    ),
    post('/line', `${XML};charset=ISO-8859-1`, Buffer.from(declared('UTF-8'), 'latin1')),
    post('/line', `${XML};charset=UTF-8`, Buffer.from(declared('ISO-8859-1'), 'latin1')),
    ['text/xml', 'application/vnd.shop+xml', 'text/plain'].map((type) =>
      post('/line', type, '<l><name>é</name></l>'),
    ),
  ),
  suite(
    { ...problemDetails, options: { problemDetails: true, xml: true } },
    accepting('/nowhere', XML, 'application/problem+xml', BROWSER, '*/*'),
    post('/line', XML, '<l>', accept(XML)),
    post('/line', 'text/plain', 'a', accept(XML)),
  ),
];
