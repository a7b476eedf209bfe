import { type Case, get, head, options, send, sequence, suite } from '../../harness/cases.js';
import { defaults } from '../../harness/configurations.js';

/** The second answer lists every call that the interceptors got during the first request. */
const traced = (request: Case) => sequence(request, get('/journal'));
const each = (prefix: string, ...paths: string[]) => paths.map((path) => traced(get(prefix + path)));

export const suites = [
  suite(
    defaults,
    each(
      '/work/',
      'page',
      'body',
      'open',
      'handled',
      'unhandled',
      'argument',
      'forward',
      'broken-view',
      'nowhere',
    ),
    each('/quiet/', 'a', 'b', 'a/deeper'),
    [send('POST', '/work/page'), options('/work/page'), head('/work/unhandled')].map(traced),

    ['a', 'b', 'c'].flatMap((name) => [
      ...each(`/work/page?${name}.pre=`, 'stop', 'deny', 'redirect', 'handled', 'unhandled'),
      ...each(`/work/page?${name}.post=`, 'swap', 'handled', 'unhandled'),
      ...each(`/work/page?${name}.after=`, 'unhandled'),
    ]),
    each('/work/page?', 'b.post=header', 'c.pre=stop&b.after=unhandled'),
    each(
      '/work/',
      'unhandled?b.after=handled',
      'nowhere?b.pre=deny',
      'nowhere?b.pre=handled',
      'argument?b.pre=deny',
    ),

    get('/work/body?b.post=header'),
    get('/work/body?b.post=handled'),
    get('/work/body?b.post=unhandled'),
  ),
];
