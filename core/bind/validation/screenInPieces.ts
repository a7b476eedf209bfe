import type { StandardSchemaV1 } from '@standard-schema/spec';
import { type Awaitable, classOf, isPlainObject } from '../../lang/types.js';
import { isBeanClass } from '../beans/BeanProperty.js';
import { MOST_ERRORS } from './ErrorRecorder.js';

type Key = string | number;
type Container = Record<Key, unknown>;
type Validate = (value: unknown) => Awaitable<StandardSchemaV1.Result<unknown>>;

/** A copy of the target that holds only a part of it, at `shownPath`. The part's own place is `path`. */
interface Frame {
  readonly path: readonly Key[];
  readonly shownPath: readonly Key[];
  wrap(part: unknown): unknown;
}

interface Piece {
  readonly copy: unknown;
  /** For each key of the copy that is being checked, the key in the original. */
  readonly ownKeys: ReadonlyMap<unknown, Key>;
  readonly frame: Frame;
}

/** The most values that a schema is shown before it is known to find little wrong with them. */
const PIECE = 10_000;
/** A container of no more entries than this keeps its layout in a piece, as tuples and tagged unions need. */
const FEW = 100;

/** Whether there are more values than fit one piece. It stops counting there, so a cycle does no harm. */
export function isLarge(value: unknown): boolean {
  const pending = [value];
  for (let count = 0; pending.length > 0;) {
    const node = pending.pop();
    if (!isContainer(node)) continue;
    const members: unknown[] = Array.isArray(node) ? node : Object.values(node);
    if ((count += members.length) > PIECE) return true;
    for (const member of members) if (typeof member === 'object') pending.push(member);
  }
  return false;
}

/**
 * A schema cannot be told to stop, and makes an issue of hundreds of bytes for each field that a `{}` lacks, so
 * a megabyte of those would fill the heap. This shows it a large value piece by piece, and gives a failure as
 * soon as there are as many issues as a result keeps. Null means that it is safe to validate the whole.
 */
export async function screenInPieces(
  value: unknown,
  validate: Validate,
): Promise<StandardSchemaV1.FailureResult | null> {
  const large = new Set<unknown>();
  // What has a cycle was not sent by a client.
  if (weigh(value, large, new Set()) === Infinity) return null;

  const issues: StandardSchemaV1.Issue[] = [];
  const top: Frame = { path: [], shownPath: [], wrap: (part) => part };
  for (const { copy, ownKeys, frame } of pieces(value as Container, top, large)) {
    for (const issue of await issuesOf(frame.wrap(copy), validate)) {
      // An issue outside the piece's own entries may be due to what was left out.
      const path = Array.from(issue.path ?? [], (step) => (typeof step === 'object' ? step.key : step));
      const depth = frame.shownPath.length;
      const key = ownKeys.get(path[depth]);
      if (key === undefined || frame.shownPath.some((step, position) => step !== path[position])) continue;
      const moved = Object.create(issue, {
        path: { value: [...frame.path, key, ...path.slice(depth + 1)] },
      }) as StandardSchemaV1.Issue;
      if (issues.push(moved) >= MOST_ERRORS) return { issues };
    }
  }
  return null;
}

async function issuesOf(piece: unknown, validate: Validate): Promise<readonly StandardSchemaV1.Issue[]> {
  try {
    return (await validate(piece)).issues ?? [];
  } catch {
    // A refinement may rely on what was left out. If it fails by itself, it will do so again on the whole.
    return [];
  }
}

function* pieces(node: Container, frame: Frame, large: Set<unknown>): Generator<Piece> {
  const keepsLayout = (Array.isArray(node) ? node : Object.keys(node)).length <= FEW;
  const shownKey = (key: Key, position: number): Key =>
    Array.isArray(node) && !keepsLayout ? position : key;
  const copyWith = (entries: [Key, unknown][]): unknown => {
    const layout = keepsLayout
      ? Object.entries(node).map(([key, member]): [Key, unknown] => [key, hollow(member)])
      : [];
    const copy = Object.fromEntries([...layout, ...entries]);
    return Array.isArray(node)
      ? Object.values(copy)
      : Object.setPrototypeOf(copy, Object.getPrototypeOf(node) as object | null);
  };
  const pieceOf = (keys: Key[]): Piece => ({
    copy: copyWith(keys.map((key, position) => [shownKey(key, position), node[key]])),
    ownKeys: new Map(keys.map((key, position) => [shownKey(key, position), key])),
    frame,
  });

  const keys: Key[] = [];
  let weight = 0;
  for (const key of keysOf(node)) {
    if (large.has(node[key])) {
      const shown = shownKey(key, 0);
      const wrap = (part: unknown): unknown => frame.wrap(copyWith([[shown, part]]));
      yield* pieces(
        node[key] as Container,
        { path: [...frame.path, key], shownPath: [...frame.shownPath, shown], wrap },
        large,
      );
    } else {
      keys.push(key);
      if ((weight += weigh(node[key], large)) < PIECE) continue;
      yield pieceOf(keys.splice(0));
      weight = 0;
    }
  }
  if (keys.length > 0) yield pieceOf(keys);
}

/** Counts the values in a tree, and notes the containers that are too large for a piece. A cycle weighs `Infinity`. */
function weigh(node: unknown, large: Set<unknown>, ancestors?: Set<unknown>): number {
  if (!isContainer(node)) return 1;
  if (ancestors?.has(node)) return Infinity;
  ancestors?.add(node);
  let weight = 1;
  for (const key of keysOf(node)) if ((weight += weigh(node[key], large, ancestors)) === Infinity) break;
  ancestors?.delete(node);
  if (weight > PIECE) large.add(node);
  return weight;
}

function hollow(member: unknown): unknown {
  if (Array.isArray(member)) return [];
  return isContainer(member) ? {} : member;
}

function keysOf(node: Container): Iterable<Key> {
  return Array.isArray(node) ? node.keys() : Object.keys(node);
}

function isContainer(value: unknown): value is Container {
  if (typeof value !== 'object' || value === null) return false;
  return Array.isArray(value) || isPlainObject(value) || isBeanClass(classOf(value));
}
