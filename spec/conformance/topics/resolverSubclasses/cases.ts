import { join } from 'node:path';
import {
  accept,
  type Configuration,
  differs,
  get,
  type Headers,
  post,
  send,
  suite,
} from '../../harness/cases.js';
import { home } from '../../harness/topics.js';

const directory = join(home, 'topics', 'resolverSubclasses');
const gets = (targets: string[], headers?: Headers) => targets.map((target) => get(target, headers));

const withMessage = (name: string): Configuration => ({
  name,
  properties: { 'spring.web.error.include-message': 'always', 'twin.directory': directory },
  options: {
    error: { includeMessage: 'always' },
    ...(name === 'statusResolver' && { messages: join(directory, 'messages') }),
  },
});

export const suites = [
  suite(
    withMessage('defaultResolver'),
    gets(['/number?n=two', '/number', '/header', '/nowhere', '/unwritable', '/locked', '/stray']),
    send('DELETE', '/stock'),
    post('/body', 'application/json'),
    post('/body', 'text/csv', 'a,b'),
  ),
  suite(
    withMessage('statusResolver'),
    gets(['/gone', '/wrapped', '/taken', '/taken?fail', '/locked', '/stray', '/number']),
    gets(['/gone', '/taken'], { 'Accept-Language': 'de' }),
  ),
  suite({ name: 'mappingResolver' }, gets(['/stock', '/stock?ok', '/shelf', '/stray', '/gone', '/nowhere'])),
  suite({ name: 'methodResolver' }, gets(['/stock', '/shelf', '/stray', '/wrapped', '/gone', '/nowhere'])),
  suite(
    { name: 'problemResolver', needsBoot4: '`setRenderUnhandledExceptionsAsProblemDetails`' },
    ['*/*', 'text/html'].flatMap((type) =>
      gets(
        [
          '/stray',
          '/shelf',
          '/gone',
          '/wrapped',
          '/taken',
          '/number',
          '/number?n=two',
          '/unwritable',
          '/nowhere',
        ],
        accept(type),
      ),
    ),
    send('DELETE', '/stock'),
  ),
  suite(
    { name: 'limitedResolver' },
    differs("A resolver's limit may name a controller", get('/stray'), {
      status: 200,
      headers: { 'content-language': 'en-US', 'content-type': 'text/html;charset=UTF-8', 'x-view': 'sorry' },
      json: { exception: 'Stray' },
    }),
  ),
  suite(
    { name: 'basicController' },
    ['*/*', 'text/html', 'text/plain'].flatMap((type) =>
      gets(
        ['/stray', '/taken', '/taken?message', '/taken?show-message', '/taken?show-message=FALSE'],
        accept(type),
      ),
    ),
  ),
  suite({ name: 'abstractController' }, gets(['/stray', '/taken', '/taken?path', '/nowhere'])),
  suite({ name: 'attributes' }, gets(['/stray', '/gone', '/wrapped', '/taken', '/number'])),
];
