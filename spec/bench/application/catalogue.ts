export const teas = Array.from({ length: 10 }, (_, index) => ({
  id: index + 1,
  name: `Leaf & bud ${index + 1}`,
  cents: 450 + 25 * index,
  inStock: index % 3 !== 0,
}));

export class TeaNotFound extends Error {
  constructor(readonly id: number) {
    super(`There is no tea ${id}`);
  }
}

export function findTea(id: number) {
  const tea = teas[id - 1];
  if (!tea) throw new TeaNotFound(id);
  return tea;
}

/** Stands for a database: it answers in a later turn of the event loop. */
export function query(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

const stock = Array.from({ length: 200 }, (_, index) => ({
  id: index + 1,
  sku: `TEA-${1000 + index}`,
  name: `Leaf & bud ${index + 1}`,
  cents: 450 + 25 * index,
  inStock: index % 3 !== 0,
  tags: ['loose', index % 2 ? 'green' : 'black'],
}));

export function listStock(offset: number, limit: number) {
  return stock.slice(offset, offset + limit);
}
