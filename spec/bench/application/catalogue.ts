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
