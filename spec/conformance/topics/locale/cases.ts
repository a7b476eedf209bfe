import { join } from 'node:path';
import { type Configuration, differs, get, post, sequence, suite } from '../../harness/cases.js';
import { problemDetails } from '../../harness/configurations.js';
import { lastResort } from '../../harness/differences.js';
import { OUR_COOKIE } from '../../harness/sessionConfigurations.js';
import { home } from '../../harness/topics.js';

const directory = join(home, 'topics', 'locale');
const basename = [join(directory, 'messages'), join(directory, 'more')];

function configuration(name: string, more: Partial<Configuration> = {}, messages = {}): Configuration {
  return {
    name,
    concession: more.concession,
    properties: { 'twin.directory': directory, ...more.properties },
    options: { messages: { basename, ...messages }, ...more.options },
  };
}

const withMessage = {
  properties: { 'spring.web.error.include-message': 'always' },
  options: { error: { includeMessage: 'always' } },
};

const speaking = (language: string) => ({ 'Accept-Language': language });
const german = speaking('de');
const cookie = (value: string) => ({
  Cookie: `org.springframework.web.servlet.i18n.CookieLocaleResolver.LOCALE=${value}`,
});
const text = (code: string) => get(`/text?code=${encodeURIComponent(code)}`);

const SCRIPT = 'A script in Accept-Language is understood';
const headers = { 'content-type': 'application/json' };

const statuses = [
  '/gone',
  '/refuse?reason=status.denied',
  '/refuse?reason=No+code',
  '/refuse',
  '/stock',
  '/count',
];

export const suites = [
  suite(
    configuration('header'),
    get('/locale'),
    [
      'de',
      'de-CH, de;q=0.9',
      'fr;q=0.5, DE-at;q=0.8',
      'es-419',
      'de;q=0',
      '*',
      '*, de;q=0.5',
      'de_CH',
      'de;q=x, fr;q=0.1',
      '12, de',
      '',
    ].map((header) => get('/locale', speaking(header))),
    differs(SCRIPT, get('/locale', speaking('zh-Hant-TW')), { status: 200, headers, json: ['zh-Hant-TW'] }),
    differs(SCRIPT, get('/text?code=hello', speaking('zh-Hans')), { status: 200, headers, json: ['你好'] }),
    get('/page', speaking('de-CH')),
    get('/page', speaking('*')),
    get('/away', german),
    lastResort(500, get('/locale?locale=de')),

    // Which file answers
    ['de', 'de-CH', 'de-AT', 'en-GB', 'ja', 'zh-CN', '*', 'zh-TW', 'zh-HK', 'zh', 'nb-NO', 'nn'].map(
      (header) => get('/text?code=hello', speaking(header)),
    ),
    get('/text?code=base', speaking('de-CH')),
    get('/text?code=gone', speaking('de-CH')),
    [
      'extra',
      'absent',
      'spaced',
      'colon',
      'bare',
      'key with=signs',
      'escapes',
      'continued',
      'empty',
      'twice',
      'plain',
      'quoted',
    ].map(text),

    // Patterns
    [
      'name&a=Ann',
      'name&a=%7B0%7D%27',
      'swapped&a=x,y',
      'quoted&a=x',
      'plain&a=x',
      'broken&a=x',
      'word&a=x',
      'number&a=x',
    ].map((query) => get(`/words?code=${query}`)),
    ['name', 'number', 'pattern'].flatMap((code) =>
      ['1234567.891', '2.5', '-0.125'].map((n) => get(`/number?code=${code}&n=${n}`)),
    ),
    ['de', 'fr', 'es', '*'].map((header) => get('/number?code=number&n=1234.5678', speaking(header))),
    get('/number?code=pattern&n=1234.5', german),
    get('/number?code=name'),
    ['-1', '0', '1', '1.5', '2000'].map((n) => get(`/number?code=files&n=${n}`)),
    get('/date'),
    get('/date', german),
    get('/default'),
    get('/default?text=It%27%27s+%7B0%7D'),

    get('/errors?age=x'),
    get('/errors?age=x', german),
    get('/errors?name=x'),

    get('/user'),
    get('/user', { 'X-User': 'ann' }),
    get('/user', { 'X-User': 'root' }),
    get('/user/fail', { 'X-User': 'ann', ...german }),
  ),
  suite(
    configuration(
      'options',
      {},
      { fallbackToSystemLocale: false, useCodeAsDefaultMessage: true, alwaysUseMessageFormat: true },
    ),
    get('/text?code=hello', speaking('ja')),
    ['absent', 'quoted'].map(text),
    get('/default'),
  ),
  suite(
    configuration('reasons', withMessage),
    statuses.flatMap((path) => [get(path), get(path, german)]),
    text('absent'),
    get('/declared'),
    differs("A handler's reason follows the request's locale", get('/declared', german), {
      status: 403,
      headers,
      json: {
        timestamp: '<time>',
        status: 403,
        error: 'Forbidden',
        message: 'Nicht für dich',
        path: '/declared',
      },
    }),
  ),
  suite(
    configuration('problemDetails', problemDetails),
    statuses.flatMap((path) => [get(path), get(path, german)]),
    ['/count?n=x', '/header', '/nowhere', '/json', '/person?name=x', '/person?age=x'].map((path) =>
      get(path),
    ),
    get('/person?age=x', german),
    post('/json', 'text/csv', 'a'),
    post('/json', 'nonsense', 'a'),
    post('/json', 'application/json', '{'),
  ),
  suite(
    configuration('supported'),
    get('/locale'),
    [
      'de',
      'de-AT',
      'de-AT, de-CH;q=0.5',
      'de-AT, en-GB;q=0.5',
      'en-US, en-GB;q=0.5',
      'en',
      'ja',
      'ja, de;q=0.1',
    ].map((header) => get('/locale', speaking(header))),
  ),
  suite(
    configuration('cookie', withMessage),
    get('/locale', german),
    ['de', 'de-CH', 'de_CH', 'DE+ch', 'zh-Hant-TW', '', 'x1'].map((value) => get(`/locale?locale=${value}`)),
    ['de-CH', 'de_CH', 'de/Europe/Berlin', '-/UTC', '', '"de"', 'de!'].map((value) =>
      get('/locale', { ...cookie(value), ...speaking('fr') }),
    ),
    lastResort(500, get('/locale?locale=de%3Cb%3E')),
    ...['zh-Hans', 'zh-Hant-HK', 'zh-SG'].map((value) => get(`/text?code=hello&locale=${value}`)),
    get('/nothing', cookie('de!')),
    get('/page?locale=fr', cookie('de')),
    get('/away?locale=de'),
    get('/onward?locale=de'),
    get('/gone?locale=de'),
    get('/nowhere?locale=de'),
    post('/locale', 'application/x-www-form-urlencoded', 'locale=de'),
    sequence(
      get('/page?locale=de-CH'),
      get('/text?code=hello'),
      get('/page?locale='),
      get('/text?code=hello'),
    ),
  ),
  suite(
    configuration('ownCookie'),
    get('/locale', german),
    get('/locale?lang=de'),
    post('/locale?lang=de'),
    post('/locale?lang=de!'),
    post('/locale?locale=de'),
    get('/locale', { Cookie: 'lang=de!' }),
    get('/locale', { Cookie: 'lang=de; lang=ja' }),
  ),
  suite(
    configuration('session', {
      properties: { 'server.servlet.session.cookie.same-site': 'lax' },
      concession: OUR_COOKIE,
    }),
    get('/page', german),
    get('/locale?locale='),
    sequence(
      get('/locale?locale=de-CH'),
      get('/text?code=hello', speaking('fr')),
      get('/page'),
      get('/locale?locale='),
      get('/locale'),
    ),
  ),
  suite(configuration('fixed'), get('/page', speaking('fr')), lastResort(500, get('/locale?locale=fr'))),
];
