import { differs, get, suite } from '../../harness/cases.js';
import { defaults, problemDetails } from '../../harness/configurations.js';

const value = (path: string, v: string) => get(`${path}?${new URLSearchParams({ v })}`);
const each = (path: string, ...values: string[]) => values.map((v) => value(path, v));
const date = (pattern: string, v: string, zone?: string) =>
  get(`/pattern?${new URLSearchParams({ pattern, v, ...(zone && { zone }) })}`);

const headers = { 'content-type': 'application/json' };
const refuses = (entry: string, path: string, ...values: string[]) =>
  values.map((v) =>
    differs(entry, value(path, v), {
      status: 400,
      headers,
      json: { timestamp: '<time>', status: 400, error: 'Bad Request', path },
    }),
  );
const reads = (entry: string, path: string, v: string, instant: string | null) =>
  differs(entry, value(path, v), { status: 200, headers, json: [instant && Date.parse(instant)] });

const LOSSLESS = 'Conversion loses nothing';
const DATES = 'Dates are strict, and in UTC';
const JAVA_TIME = 'A Date is read as java.time reads';
const ZONED = 'yyyy-MM-dd HH:mm z';

export const suites = [
  suite(
    defaults,
    each('/integer', '+5', '010', '#1F', '-0x1f', ' 7 ', '1e3', '1,000', '2147483648'),
    each('/number', '.5', '5.', '1e3', '1,5', '0x10'),
    refuses(LOSSLESS, '/integer', '1 2', '٣'),
    refuses(LOSSLESS, '/number', '1.5d', 'NaN', 'Infinity', '1e999', '9007199254740993'),
    each('/bigint', '9007199254740993', '0xff', '1.0', ''),
    each('/locale', 'de_CH', 'de-CH', 'zh-Hant-TW', 'a!b'),
    each('/url', 'https://example.com/a?b=c', 'nowhere'),
    each('/sku', 'ab', 'a1', '', 'none'),
    each('/skus', 'a,b', 'a,1'),
    get('/sku/ab'),
    get('/sku/a1'),
    each('/money', '1.50', '', 'x'),
    get('/money?v=1,50', { 'Accept-Language': 'de' }),
    each('/shade', 'red'),
    each('/date', 'x', 'Sat, 29 Feb 2020 10:00:00 GMT'),
    each(
      '/date/pattern',
      '2020-02-29 13:14:15',
      '2021-02-29 13:14:15',
      '2020-02-31 00:00:00',
      '2020-02-29',
      '2020-02-29 24:00:00',
      ' 2020-02-29 13:14:15 ',
      '',
    ),
    each('/date/iso', '2020-02-29', '2020-02-30'),
    reads(DATES, '/date', '', null),
    reads(DATES, '/date', '2020-02-29', '2020-02-29T00:00:00Z'),
    refuses(JAVA_TIME, '/date/pattern', '20-02-29 13:14:15', '2020-2-9 1:2:3'),
    refuses(DATES, '/date', '2020/02/29'),
    refuses(DATES, '/date/pattern', '2020-02-29 13:14:15 and more'),
    refuses(DATES, '/date/iso', '2020-02-29T10:00:00Z'),
    each('/date/isoTime', '10:15:30.000+01:00', '10:15:30Z'),
    each('/date/isoBoth', '2020-02-29T10:15:30.123+01:00', '2020-02-29T10:15:30Z'),
    reads(JAVA_TIME, '/date/isoTime', '10:15', '1970-01-01T10:15Z'),
    reads(JAVA_TIME, '/date/isoBoth', '2020-02-29T10:15:30', '2020-02-29T10:15:30Z'),
    reads(JAVA_TIME, '/date/isoBoth', '2020-02-29T10:15:30.5Z', '2020-02-29T10:15:30.500Z'),
    differs(JAVA_TIME, get('/booking?day=1.2.2020&days=2020-02-29,2020-03-01&price=1.50&sku=ab'), {
      status: 200,
      headers,
      json: [1, '1.2.2020', '2020-02-29,2020-03-01', '150 cents', { code: 'AB' }],
    }),
    each('/date/fallback', '2020-02-29', '29.02.2020', '2/29/20', '2/29/2020', '30.02.2020'),
    ['', 'day=31.02.2020&price=x&sku=1', 'day=&price=&days='].map((query) => get(`/booking?${query}`)),
    date('yyyyMMddHHmmss', '20200229131415'),
    date('dd MMM yyyy', '29 Feb 2020'),
    date('dd MMM yyyy', '29 february 2020'),
    date('MMMM d, yyyy', 'Feb 29, 2020'),
    date('EEE, d MMM yyyy', 'Sat, 29 Feb 2020'),
    date('EEE, d MMM yyyy', 'Mon, 29 Feb 2020'),
    date('EEEE yyyy-MM-dd', 'Saturday 2020-02-29'),
    date('h:mm a', '12:05 AM'),
    date('h:mm a', '1:05 pm'),
    date('h:mm a', '13:05 PM'),
    date('kk:mm', '24:00'),
    date('yyyy-DDD', '2020-366'),
    date('yyyy-DDD', '2021-366'),
    date('yyyy-MM', '2020-02'),
    date('dd.MM.yy', '01.01.99'),
    date("yyyy'年'M'月'd'日' h 'o''clock'", "2020年2月29日 5 o'clock"),
    date('yyyy年MM月dd日', '2020年02月29日'),
    date('yyyy-MM-dd HH:mm Z', '2020-02-29 10:00 -0800'),
    date('yyyy-MM-dd HH:mm Z', '2020-02-29 10:00 GMT+01:00'),
    date('yyyy-MM-dd HH:mm X', '2020-02-29 10:00 +01'),
    date('yyyy-MM-dd HH:mm XXX', '2020-02-29 10:00 Z'),
    date('yyyy-MM-dd', ''),
    date(ZONED, '2020-02-29 10:00 IST', 'Asia/Kolkata'),
    date(ZONED, '2020-02-29 10:00 IST', 'UTC'),
    date('yyMMdd', '200229'),
    date('yyMMdd', '201311'),
    date('d MMM yyyy', '1 J 2020'),
    date('d.M.y', '1.2.20'),
    date('yyyy-MM-ddX', '2020-02-29-08'),
    date('yyyy-MM-dd HH:mm z', '2020-02-29 10:00 UTC', 'GMT+8'),
    date('yyyy-MM-dd HH:mm z', '2020-02-29 10:00 UTC', 'Asia/Kolkata'),
    date('EEE, d MMM yyyy HH:mm z', 'Sat, 29 Feb 2020 23:00 PST'),
    date('yyyy-MM-dd HH:mm', '2020-02-29 10:00', 'Asia/Shanghai'),
    date('yyyy-MM-dd HH:mm', '2021-03-28 02:30', 'Europe/Paris'),
    date('yyyy-MM-dd HH:mm', '2021-10-31 02:30', 'Europe/Paris'),
    date('yyyy-MM-dd HH:mm XXX', '2020-02-29 10:00 Z', 'Asia/Kolkata'),
    [
      'UTC',
      'GMT',
      'GMT+08:00',
      'GMT-5:30',
      '+0100',
      'PST',
      'EST',
      'CET',
      'JST',
      'Pacific Standard Time',
      'Nowhere',
    ].map((zone) => date(ZONED, `2020-02-29 10:00 ${zone}`, 'UTC')),
    date(ZONED, '2020-07-01 10:00 PDT', 'America/Los_Angeles'),
    date(ZONED, '2020-07-01 10:00 CEST', 'Europe/Paris'),
    date(ZONED, '2020-07-01 10:00 UTC', 'Asia/Tokyo'),
    date('yyyy-MM-dd HH:mm zzzz', '2020-07-01 10:00 Eastern Daylight Time', 'America/New_York'),
    date('EEE MMM dd HH:mm:ss zzz yyyy', 'Sat Feb 29 10:00:00 CST 2020', 'Asia/Shanghai'),
    date('EEE MMM dd HH:mm:ss zzz yyyy', 'Sat Feb 29 10:00:00 CST 2020'),
  ),
  suite(
    problemDetails,
    value('/date/iso', '2020-02-30'),
    value('/sku', 'a1'),
    value('/sku', 'none'),
    get('/sku/a1'),
  ),
];
