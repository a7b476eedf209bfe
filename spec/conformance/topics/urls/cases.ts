import { differs, get, send, suite } from '../../harness/cases.js';
import { contextPath, defaults } from '../../harness/configurations.js';
import { lastResort, lastResortAnswer } from '../../harness/differences.js';

const gets = (...targets: string[]) => targets.map((target) => get(target));

const refused = (status: number, ...targets: string[]) =>
  gets(...targets).map((each) => lastResort(status, each));

export const suites = [
  suite(
    defaults,
    gets('/a/b', '/a/b/', '//a/b', '/a//b', '/a/b//', '//', '/?', '/a/b?x=%20&y'),
    gets('/a/./b', '/a/x/../b', '/a/b/.', '/a/b/..', '/a/%2e/b', '/a/x/%2e%2e/b', '/a/x/..;/b'),
    gets('/a;x=1/b', '/a/b;x=1;y=2', '/a/b;', '/;x=1', '/a/b/;x=1', '/a/b%3Bx=1', '/a/b;jsessionid=ABC'),
    gets('/%61/%62', '/caf%C3%A9', '/caf%c3%a9', '/cafe%CC%81', '/nowhere/%3Cb%3E', '/nowhere;x=1?y=2'),
    gets(
      '/one/a%20b',
      '/one/a+b',
      '/one/a%2Bb',
      '/one/a%252Fb',
      '/one/a%3Fb',
      '/one/a;x=1',
      '/one/;x=1',
      '/one/',
    ),
    gets('/one/..', '/one/...', '/one/%F0%9F%98%80', '/one/a%0Ab', "/one/a:b@c,d=e&f'(g)*!$~", '/one/a.exe'),
    gets('/rest//a', '/rest/a/../b', '/rest/a;x=1/b;y=2', '/rest/a//'),

    // No spelling reaches the handler and skips its interceptor.
    gets(
      '/admin/panel',
      '/%61dmin/panel',
      '/admin;x=1/panel',
      '//admin/panel',
      '/x/../admin/panel',
      '/admin/../a/b',
    ),

    gets('/query?a=1&b=2&a=3', '/query?a', '/query?a=&&b', '/query?=1', '/query?a=b=c', '/query?a=1;b=2'),
    gets('/query?a+b=c+d%2B', '/query?%C3%A9=%E2%82%AC', '/query?a=?/', '/query?__proto__=1&constructor=2'),
    gets('/query?a=%', '/query?a=%zz', '/query?a=%FF', '/a/b?unread=%zz'),

    gets('/url?x=1', 'http://localhost/a/b?x=1', 'http://localhost'),
    get('/url', { Host: 'localhost:8080' }),
    get('/url', { Host: 'localhost:80' }),
    get('/url', { 'X-Forwarded-Proto': 'https', 'X-Forwarded-Host': 'front.invalid' }),

    // The container refuses these before any servlet sees them.
    refused(
      400,
      '/one/a%2Fb',
      '/one/a%2fb',
      '/one/a%5Cb',
      '/one/a\\b',
      '/one/a%00b',
      '/one/%',
      '/one/%zz',
      '/one/%FF',
    ),
    refused(
      400,
      '/..',
      '/../a/b',
      '/%2e%2e/a/b',
      '/one/a|b',
      '/one/{a}',
      '/one/a#b',
      '/query?a[0]=1',
      '/query?a="b"',
    ),
    gets('/WEB-INF/web.xml'),
  ),
  suite(
    contextPath,
    gets(
      '/shop/',
      '/shop',
      '/shop?x=1',
      '/shop/a/b',
      '/shop/url',
      '/shop/one/a%20b',
      '/shop/nowhere',
      '/shop/admin/panel',
    ),
    gets('/shop;x=1/a/b', '/sh%6Fp/a/b', '/shop//a/b'),
    differs('A doubled slash does not lead into the context path', get('//shop/a/b'), lastResortAnswer(404)),
    gets('/x/../shop/a/b', '/shop/shop/a/b'),
    send('POST', '/shop'),
    send('POST', '/shop/a/b'),
    refused(404, '/', '/a/b', '/shopping/a/b', '/SHOP/a/b', '/shop/../a/b'),
  ),
];
