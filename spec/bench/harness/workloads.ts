export interface Workload {
  readonly title: string;
  readonly method: 'GET' | 'POST';
  readonly path: string;
  readonly headers: Record<string, string>;
  readonly body?: string;
  readonly status: number;
  /** The least ratio of our requests a second to a peer's. */
  readonly targets: Record<string, number>;
}

function get(path: string, accept = 'application/json') {
  return { method: 'GET', path, headers: { accept } } as const;
}

/** The note pads the order to exactly 1 KiB. */
function postOrder(fields: { email: string; priority: number }) {
  const lines = Array.from({ length: 16 }, (_, index) => ({
    sku: `TEA-${1000 + index}`,
    quantity: index + 1,
    gift: index % 2 === 0,
  }));
  const order = { customer: 'The Corner Tea Room', ...fields, lines, note: '' };
  order.note = ''.padEnd(1024 - JSON.stringify(order).length, 'Leave it at the door. ');
  const headers = { accept: 'application/json', 'content-type': 'application/json' };
  return { method: 'POST', path: '/orders', headers, body: JSON.stringify(order) } as const;
}

const level = { fastify: 1, nest: 1.4 };

export const workloads: Record<string, Workload> = {
  json: {
    title: 'JSON route',
    ...get('/teas/7'),
    status: 200,
    targets: { fastify: 1.05, nest: 1.7, node: 0.92 },
  },
  error: { title: 'Thrown error', ...get('/teas/999'), status: 404, targets: { fastify: 1.1, nest: 1.4 } },
  missing: { title: 'No such route', ...get('/nowhere'), status: 404, targets: level },
  valid: {
    title: 'POST, passing',
    ...postOrder({ email: 'orders@example.com', priority: 3 }),
    status: 201,
    targets: level,
  },
  invalid: {
    title: 'POST, failing',
    ...postOrder({ email: 'orders.example.com', priority: 9 }),
    status: 400,
    targets: level,
  },
  page: { title: 'Interceptors and a page', ...get('/pages/teas', 'text/html'), status: 200, targets: level },
};
