// What every Node server shares, so that only the framework differs.
import { resolve } from 'node:path';
import { z } from 'zod';

/** The servers run from the root of the repository. */
export const templates = resolve('spec/bench/application');

export const orderSchema = z.object({
  customer: z.string().min(1).max(80),
  email: z.email('must be an email address'),
  priority: z.number().int().min(1).max(5, 'must be at most 5'),
  note: z.string().max(1000),
  lines: z
    .array(z.object({ sku: z.string().min(1), quantity: z.number().int().min(1), gift: z.boolean() }))
    .min(1),
});

export type Order = z.infer<typeof orderSchema>;

export function receiptFor({ customer, lines }: Pick<Order, 'customer' | 'lines'>) {
  return { customer, items: lines.reduce((sum, line) => sum + line.quantity, 0) };
}

export function listIssues(issues) {
  return { errors: issues.map(({ path, message }) => ({ field: path.join('.'), message })) };
}

/** The body that Spring Boot's `/error` gives. */
export function notFoundBody(path: string) {
  return { timestamp: new Date().toISOString(), status: 404, error: 'Not Found', path };
}
