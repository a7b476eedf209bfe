import { differs, get, post, suite } from '../../harness/cases.js';
import { defaults } from '../../harness/configurations.js';

export const suites = [
  suite(
    defaults,
    [
      '/formatted/date?day=2020-06-29',
      '/formatted/date?day=2020-02-31',
      '/formatted/date?day=',
      '/formatted/date',
      '/formatted/map',
      '/formatted/name',
      '/formatted/name?site=Other',
      '/edited/date?day=2020-06-29',
      '/edited/date?day=2020-02-31',
      '/edited/date?day=',
      '/edited/date?name=Bob',
      '/edited/silent',
      '/members/model?guest=%3CBob',
      '/members/model',
      '/members/berths?guest=a&north=taken',
      '/members/form?guest=a&name=+Bobby+&joined=2020-06-29+10:00:00',
      '/members/form?guest=a&name=+B+',
      '/members/form?guest=a&name=+&age=x',
      '/members/form?guest=a&name=Bobby&joined=',
      // A validator that is only a component applies to nothing.
      '/members/other?guest=a&name=B',
      '/nowhere?id=1&id=2',
    ].map((target) => get(target)),
    differs(
      'Dates are strict, and in UTC',
      get('/members/form?guest=a&name=Bobby&joined=2020-02-31+10:00:00'),
      {
        status: 200,
        headers: { 'content-type': 'application/json' },
        json: ['joined:typeMismatch'],
      },
    ),
    post('/members/body?guest=a', 'application/json', '{"name":" Bobby "}'),
    post('/members/body?guest=a', 'application/json', '{"name":"B"}'),
    post('/nowhere?id=1', 'application/x-www-form-urlencoded', 'id=2'),
  ),
];
