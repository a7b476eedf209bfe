import { accept, get, head, send, suite } from '../../harness/cases.js';
import { contextPath, defaults } from '../../harness/configurations.js';

const each = (prefix: string, ...paths: string[]) => paths.map((path) => get(prefix + path));

export const suites = [
  suite(
    defaults,
    each(
      '/',
      'name',
      'variable/7',
      'status',
      'body',
      'both',
      'map',
      'model',
      'nameless',
      'handled',
      'status-only',
    ),
    each('/', 'json', 'view', 'broken'),
    each('/default', '', '/a/b', '/a/', '/a.html', '/a.b/c', '/a;x=1', '/a%20b'),
    head('/name'),
    get('/name', accept('application/json')),
    get('/json', accept('text/html')),
    get('/name', { 'Accept-Language': 'de-CH, en;q=0.5' }),

    each(
      '/go/7?view=redirect:',
      '/name',
      'sibling',
      '/name%3Fa=1%23top',
      'http://localhost/away',
      '/variable/%7Bid%7D',
      '/%7Bunknown%7D',
    ),
    get('/go/a%20b?view=redirect:/variable/%7Bid%7D'),
    send('POST', '/go/7?view=redirect:/name'),
    each('/', 'redirect-model', 'redirect-view', 'moved', 'see-other'),

    each(
      '/go/7?view=forward:',
      '/target',
      '/target%3Fp=inner&p=outer',
      '../target',
      '/name',
      '/nowhere',
      '/broken',
      '/moved',
      '/deep/relative',
    ),
    send('POST', '/go/7?view=forward:/target'),
    send('POST', '/go/7?view=forward:/name'),
    each('/', 'twice', 'dispatcher'),
  ),
  suite(
    contextPath,
    each('/shop/', 'default/a', 'redirect-view', 'moved', 'dispatcher'),
    each('/shop/go/7?view=', 'redirect:/name', 'redirect:sibling', 'forward:/target'),
  ),
];
