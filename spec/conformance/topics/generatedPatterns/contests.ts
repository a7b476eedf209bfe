import { Random, times } from '../../harness/Random.js';

/** Patterns that compete under a prefix of their own, and the URLs that they compete for. */
export interface Contest {
  readonly patterns: readonly string[];
  readonly urls: readonly string[];
}

const SEED = 20_260_102;
const WORDS = ['a', 'ab', 'abc', 'b', '7', '42', 'a.txt', 'b.txt', 'a-7'];

const random = new Random(SEED);
export const contests: readonly Contest[] = times(60, (index) => makeContest(`/c${index}`));

/** Patterns and URLs are all variations on one path, so that most URLs match several patterns. */
function makeContest(prefix: string): Contest {
  const path = times(random.between(1, 3), () => random.pick(WORDS));
  const distinct = (count: number, make: () => string[]) => {
    const found = new Set<string>();
    while (found.size < count) found.add([prefix, ...make()].join('/'));
    return [...found];
  };
  return {
    patterns: distinct(random.between(4, 8), () => makePattern(path)),
    urls: distinct(10, () => makeUrl(path)),
  };
}

function makePattern(path: readonly string[]): string[] {
  const segments = path.map((word, position) =>
    random.chance(35) ? word : generalize(word, `v${position}`),
  );
  if (random.chance(25))
    return [...segments.slice(0, random.between(0, path.length)), random.pick(['**', '{*rest}'])];
  return random.chance(5) ? [...segments, ''] : segments;
}

function generalize(word: string, variable: string): string {
  return random.pick([
    `{${variable}}`,
    `{${variable}}`,
    '*',
    `${word[0]}*`,
    `*${word.at(-1)}`,
    `?${word.slice(1)}`,
    `${word[0]}{${variable}}`,
    `{${variable}:${/^\d+$/.test(word) ? '[0-9]+' : '[a-z.]+'}}`,
    `{${variable}}${word.includes('.') ? '.' : '-'}{${variable}b}`,
  ]);
}

function makeUrl(path: readonly string[]): string[] {
  const segments = path.map((word) => (random.chance(70) ? word : random.pick(WORDS)));
  const last = segments.pop()!;
  const endings = [
    [],
    [last, ''],
    [last, random.pick(WORDS)],
    [`${last};k=v`],
    [`%${last.charCodeAt(0).toString(16)}${last.slice(1)}`],
  ];
  return [...segments, ...(random.chance(70) ? [last] : random.pick(endings))];
}
