export interface Workload {
  readonly title: string;
  readonly method: 'GET' | 'POST';
  readonly path: string;
  readonly headers: Record<string, string>;
  readonly body?: string;
  readonly status: number;
  /** In place of the run's number. */
  readonly connections?: number;
  /** The peers whose application lacks the route. */
  readonly without?: string[];
  /** The least ratio of our requests a second to Fastify's. */
  readonly target?: number;
}

/** What a page's script sends in Chromium. */
const browser = {
  accept: 'application/json, text/plain, */*',
  'accept-encoding': 'gzip, deflate, br, zstd',
  'accept-language': 'en-GB,en;q=0.9,de;q=0.8',
  cookie: 'theme=dark; visitor=5f2b7c1e9a0d4e68',
  referer: 'http://localhost/shop',
  'sec-ch-ua': '"Chromium";v="140", "Not=A?Brand";v="24"',
  'sec-ch-ua-mobile': '?0',
  'sec-ch-ua-platform': '"Linux"',
  'sec-fetch-dest': 'empty',
  'sec-fetch-mode': 'cors',
  'sec-fetch-site': 'same-origin',
  'user-agent':
    'Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/140.0.0.0 Safari/537.36',
};
const PAGE = 'text/html,application/xhtml+xml,application/xml;q=0.9,image/avif,image/webp,*/*;q=0.8';

function get(path: string, status: number, accept = browser.accept) {
  return { method: 'GET', path, status, headers: { ...browser, accept } } as const;
}

function post(path: string, status: number, body: object) {
  const headers = { ...browser, 'content-type': 'application/json' };
  return { method: 'POST', path, status, headers, body: JSON.stringify(body) } as const;
}

function basket(length: number) {
  const lines = Array.from({ length }, (_, index) => ({
    sku: `TEA-${1000 + index}`,
    quantity: index + 1,
    gift: index % 2 === 0,
  }));
  return { customer: 'The Corner Tea Room', email: 'orders@example.com', priority: 3, lines };
}

/** The note pads the order to exactly 1 KiB. */
function order(changes = {}) {
  const fields = { ...basket(16), ...changes, note: '' };
  return { ...fields, note: ''.padEnd(1024 - JSON.stringify(fields).length, 'Leave it at the door. ') };
}

const badOrder = order({ email: 'orders.example.com', priority: 9 });

function waiting(title: string, request, target?: number, connections?: number): Workload {
  return { title, ...request, target, connections, without: ['node', 'nest', 'express', 'spring'] };
}

function synchronous(title: string, request): Workload {
  return { title: `${title}, synchronous`, ...request, target: 0.9 };
}

export const workloads: Record<string, Workload> = {
  json: waiting('JSON route', get('/waiting/teas/7', 200), 1),
  error: waiting('Thrown error', get('/waiting/teas/999', 404), 1),
  missing: { title: 'Unmapped path', ...get('/nowhere', 404), target: 0.9 },
  rows: waiting('50 rows, two query parameters', get('/waiting/stock?offset=20&limit=50', 200), 1),
  classes: waiting('POST of 30 lines into classes', post('/waiting/baskets', 201, basket(30)), 1),
  constraints: waiting('The same under constraints', post('/waiting/checked-baskets', 201, basket(30))),
  valid: waiting('POST under zod, passing', post('/waiting/orders', 201, order())),
  invalid: waiting('POST under zod, failing', post('/waiting/orders', 400, badOrder)),
  page: waiting('Interceptors and a page', get('/pages/waiting', 200, PAGE)),
  'json-lone': waiting('JSON route, 1 connection', get('/waiting/teas/7', 200), 0.95, 1),
  'error-lone': waiting('Thrown error, 1 connection', get('/waiting/teas/999', 404), 0.95, 1),
  'json-sync': synchronous('JSON route', get('/teas/7', 200)),
  'error-sync': synchronous('Thrown error', get('/teas/999', 404)),
  'valid-sync': synchronous('POST under zod, passing', post('/orders', 201, order())),
  'invalid-sync': synchronous('POST under zod, failing', post('/orders', 400, badOrder)),
  'page-sync': synchronous('Interceptors and a page', get('/pages/teas', 200, PAGE)),
};
