import {
  accept,
  type Configuration,
  differs,
  get,
  head,
  options,
  post,
  send,
  suite,
} from '../../harness/cases.js';
import { contextPath, defaults, errorDetails } from '../../harness/configurations.js';
import { lastResort } from '../../harness/differences.js';

const BROWSER = 'text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8';
const gets = (...targets: string[]) => targets.map((target) => get(target));
const pages = (...targets: string[]) => targets.map((target) => get(target, accept(BROWSER)));

const ownPage = (target: string, status: number, reason: string) =>
  differs('The default HTML error page is our own', get(target, accept(BROWSER)), {
    status,
    headers: { 'content-language': 'en-US', 'content-type': 'text/html;charset=UTF-8' },
    text: new RegExp(`^<!doctype html>.*<title>${status} ${reason}</title>`, 's'),
  });

/** What the twin's error controller reports for an error that no resolver took. */
const unwrapped = (request, page: string, parameter: string | null, path: string, errorClass: string) =>
  differs('An error is not wrapped in a ServletException', request, {
    status: 500,
    headers: { 'content-type': 'application/json' },
    json: ['ERROR', 'GET', page, parameter, 500, path, errorClass],
  });

const onParam: Configuration = {
  name: 'onParam',
  properties: {
    'spring.web.error.include-message': 'on-param',
    'spring.web.error.include-stacktrace': 'on-param',
  },
  options: { error: { includeMessage: 'on-param', includeStacktrace: 'on-param' } },
};

const otherPath: Configuration = {
  name: 'otherPath',
  properties: { 'spring.web.error.path': '/oops' },
  options: { error: { path: '/oops' } },
};

export const suites = [
  suite(
    defaults,
    gets('/fail', '/fail?trace=true&message=true', '/error', '/set/404', '/set/500', '/committed'),
    gets('/send/400', '/send/418?text=Tea', '/send/503', '/send/599', '/send/200', '/send/204', '/send/302'),
    pages('/fail', '/nowhere', '/send/403', '/error'),
    ['POST', 'PUT', 'DELETE', 'HEAD'].map((method) => send(method, '/fail')),
    head('/fail', accept('text/html')),
    send('POST', '/fail', accept('text/html')),
    options('/error'),
    [
      '*/*',
      'text/*',
      'application/json, text/html',
      'text/html;q=0.5, application/json',
      'application/json;q=0.5, text/html',
      'application/problem+json',
      'application/xml',
      'text/plain',
      'image/png, */*;q=0.1',
      'nonsense',
    ].map((types) => get('/fail', accept(types))),
    get('/send/403', accept('image/png')),
  ),
  suite(
    errorDetails,
    gets('/fail', '/other', '/gone', '/send/400', '/send/400?text=Why', '/send/400?text=', '/error'),
    pages('/fail', '/nowhere'),
  ),
  suite(onParam, gets('/fail', '/fail?message', '/fail?trace=true', '/fail?message=FALSE&trace=no')),
  suite(otherPath, gets('/fail', '/oops', '/error'), pages('/nowhere')),
  suite(contextPath, gets('/shop/fail', '/shop/error'), pages('/shop/nowhere')),
  suite(
    { name: 'ownController' },
    unwrapped(get('/fail?p=1'), '/error', '1', '/fail', 'Failure'),
    gets('/gone', '/nowhere?p=1', '/send/400', '/send/400?text=Why', '/error'),
    lastResort(500, get('/fail?again')),
    lastResort(403, get('/send/403?again'), { 'x-before': 'yes' }),
    unwrapped(send('POST', '/fail'), '/error', null, '/fail', 'Failure'),
    send('POST', '/gone'),
    unwrapped(
      post('/fail', 'application/x-www-form-urlencoded', 'p=form'),
      '/error',
      'form',
      '/fail',
      'Failure',
    ),
    get('/fail', accept('text/html')),
    get('/nowhere', accept('text/html')),
  ),
  suite(
    { name: 'ownPages' },
    gets('/fail', '/special'),
    unwrapped(get('/other'), '/pages/500', null, '/other', 'Other'),
    gets('/gone', '/nowhere', '/send/404', '/send/500', '/send/403', '/send/409', '/set/404'),
    lastResort(404, get('/nowhere?again')),
  ),
  suite({ name: 'ownAttributes' }, gets('/fail', '/gone', '/send/400'), pages('/fail')),
  suite(
    { name: 'noViews', echoViews: false },
    gets('/fail'),
    ownPage('/fail', 500, 'Internal Server Error'),
    ownPage('/nowhere', 404, 'Not Found'),
  ),
];
