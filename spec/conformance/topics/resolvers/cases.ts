import { accept, get, head, send, suite } from '../../harness/cases.js';

const gets = (...targets: string[]) => targets.map((target) => get(target));

/** One failure for each default resolver, one that none of them knows, and two that have no controller. */
const failures = [...gets('/local', '/gone', '/param', '/stray', '/nowhere'), send('POST', '/local')];

export const suites = [
  suite(
    { name: 'components' },
    failures,
    ['view', 'model', 'empty', 'throw'].flatMap((action) =>
      gets(`/local?early=${action}`, `/stray?late=${action}`),
    ),
    gets('/local?late=view', '/gone?late=view', '/nowhere?early=view'),
  ),
  suite({ name: 'extended' }, failures, gets('/local?second=view', '/gone?second=view', '/stray?last=view')),
  suite({ name: 'replaced' }, failures, gets('/local?only=view')),
  suite(
    { name: 'simpleMapping' },
    failures,
    gets('/stock', '/shelf', '/recalled', '/card'),
    head('/card'),
    get('/card', accept('application/json')),
  ),
  suite({ name: 'defaultView' }, failures, gets('/stock', '/shelf')),
  suite({ name: 'mappedHandlers' }, failures, gets('/plain')),
];
