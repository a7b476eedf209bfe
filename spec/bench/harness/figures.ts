export function shuffled<T>(items: readonly T[]): T[] {
  return items
    .map((item) => ({ item, key: Math.random() }))
    .sort((a, b) => a.key - b.key)
    .map(({ item }) => item);
}

export function quantile(values: number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  const position = (sorted.length - 1) * share;
  const [below, above] = [sorted[Math.floor(position)], sorted[Math.ceil(position)]];
  return below + (above - below) * (position % 1);
}

export const median = (values: number[]) => quantile(values, 0.5);

export const whole = (value: number) => Math.round(value).toLocaleString('en-US');

/** Both lists are indexed by round. */
export function pairedRatios(ours: number[], theirs: number[]): number[] {
  return theirs.map((value, round) => ours[round] / value);
}

/** The median, and the quartiles in brackets. */
export function withSpread(ratios: number[]): string {
  const [low, middle, high] = [0.25, 0.5, 0.75].map((share) => quantile(ratios, share).toFixed(2));
  return `${middle} (${low}–${high})`;
}

export const verdict = (target: string, met: boolean) => `${target}: ${met ? 'met' : '**missed**'}`;

export function printTable(title: string, head: string[], rows: string[][]): void {
  const widths = head.map((name, column) =>
    Math.max(3, name.length, ...rows.map((row) => row[column].length)),
  );
  const line = (cells: string[]) =>
    `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`;
  const rule = widths.map((width) => '-'.repeat(width));
  console.log(`\n### ${title}\n\n${[head, rule, ...rows].map(line).join('\n')}`);
}

/** Progress goes to the standard error, so that the standard output is Markdown alone. */
export function progress(message: string): void {
  console.error(`[${Math.round(process.uptime())} s] ${message}`);
}
