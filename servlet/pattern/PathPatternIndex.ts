import type { PathElement } from './PathElement.js';
import type { PathPattern } from './PathPattern.js';

/**
 * Narrows many patterns down to the few that could match a path, by walking a trie one segment at a time.
 * It never loses a match, but it looks only at literal text: the caller confirms each candidate.
 */
export class PathPatternIndex<T> {
  readonly #fromStart = new TrieNode<T>();
  /** Patterns that open with a catch-all are anchored at the end, so they are filed back to front. */
  readonly #fromEnd = new TrieNode<T>();
  readonly #none = new Candidates<T>();
  #size = 0;

  add(pattern: PathPattern, value: T): void {
    const backwards = pattern.catchAll?.side === 'start';
    let node = backwards ? this.#fromEnd : this.#fromStart;
    for (const element of backwards ? pattern.elements.toReversed() : pattern.elements) {
      node = node.childFor(element);
    }
    (pattern.catchAll ? node.catchingAll : node.ending).add(this.#size++, value);
  }

  /** The candidates' values, in the order in which they were added. The array may be the index's own. */
  find(segments: readonly string[]): readonly T[] {
    const found = this.#fromStart.collect(segments, 0, 1, this.#none);
    return this.#fromEnd.collect(segments, segments.length - 1, -1, found).values;
  }
}

/** The children for those elements that open and close with literal text of the same two lengths. */
interface AffixGroup<T> {
  readonly prefixLength: number;
  readonly suffixLength: number;
  readonly children: Map<string, TrieNode<T>>;
}

class TrieNode<T> {
  readonly ending = new Candidates<T>();
  readonly catchingAll = new Candidates<T>();
  readonly #literals = new Map<string, TrieNode<T>>();
  readonly #affixGroups: AffixGroup<T>[] = [];
  #anySegment: TrieNode<T> | undefined;

  childFor({ literal, affixes: [prefix, suffix] = ['', ''] }: PathElement): TrieNode<T> {
    if (literal !== undefined) return childAt(this.#literals, literal);
    if (prefix === '' && suffix === '') return (this.#anySegment ??= new TrieNode());
    let group = this.#affixGroups.find(
      (g) => g.prefixLength === prefix.length && g.suffixLength === suffix.length,
    );
    if (group === undefined) {
      group = { prefixLength: prefix.length, suffixLength: suffix.length, children: new Map() };
      this.#affixGroups.push(group);
    }
    return childAt(group.children, prefix + suffix);
  }

  /** Adds to `found` the candidates at and below this node, reading `segments` from `index` on by `step`. */
  collect(segments: readonly string[], index: number, step: 1 | -1, found: Candidates<T>): Candidates<T> {
    found = found.and(this.catchingAll);
    if (index < 0 || index >= segments.length) return found.and(this.ending);
    const segment = segments[index]!;
    const next = index + step;
    if (this.#literals.size > 0)
      found = this.#literals.get(segment)?.collect(segments, next, step, found) ?? found;
    for (const { prefixLength, suffixLength, children } of this.#affixGroups) {
      if (segment.length < prefixLength + suffixLength) continue;
      const affixes = segment.slice(0, prefixLength) + segment.slice(segment.length - suffixLength);
      found = children.get(affixes)?.collect(segments, next, step, found) ?? found;
    }
    return this.#anySegment?.collect(segments, next, step, found) ?? found;
  }
}

function childAt<T>(children: Map<string, TrieNode<T>>, key: string): TrieNode<T> {
  const child = children.get(key) ?? new TrieNode<T>();
  children.set(key, child);
  return child;
}

/** Values in the order in which the index was given them. */
class Candidates<T> {
  readonly values: T[] = [];
  readonly #ranks: number[] = [];

  add(rank: number, value: T): void {
    this.#ranks.push(rank);
    this.values.push(value);
  }

  /** Both lists as one. Most paths meet a single list that is not empty, and then nothing is copied. */
  and(other: Candidates<T>): Candidates<T> {
    if (other.values.length === 0) return this;
    if (this.values.length === 0) return other;
    const merged = new Candidates<T>();
    const [mine, theirs] = [this.#ranks, other.#ranks];
    for (let i = 0, j = 0; i < mine.length || j < theirs.length;) {
      if (j === theirs.length || (i < mine.length && mine[i]! < theirs[j]!))
        merged.add(mine[i]!, this.values[i++]!);
      else merged.add(theirs[j]!, other.values[j++]!);
    }
    return merged;
  }
}
