import type { AttributeMap } from '../../../core/web/session/SessionState.js';
import type { AttributeCodec } from './AttributeCodec.js';
import type { SessionRecord } from './SessionRecord.js';

type Entries = SessionRecord['attributes'];

/** For each attribute that a request has changed, its new text, or null if it was removed. */
export type Changes = ReadonlyMap<string, string | null>;

/**
 * A stored session's attributes. Each stays text until it is asked for, so one that this process cannot read
 * harms only the code that needs it. A value that was handed out is compared with its text when it is time to
 * save, so a change inside it counts without a second `setAttribute`.
 */
export class StoredAttributes implements AttributeMap {
  /** Whether an attribute was set or removed since changes were last looked for and none were left. */
  wasAssigned = false;

  readonly #codec: AttributeCodec;
  #texts: Map<string, string>;
  /** The values that the request has read or set. Undefined marks a removal. */
  readonly #values = new Map<string, unknown>();

  constructor(entries: Entries, codec: AttributeCodec) {
    this.#texts = toMap(entries);
    this.#codec = codec;
  }

  get(name: string): unknown {
    const text = this.#texts.get(name);
    if (text !== undefined && !this.#values.has(name)) {
      const value = this.#codec.decode(name, text);
      this.#values.set(name, value);
      // A class may write itself differently from the release that stored it, and reading is not a change.
      if (typeof value === 'object') this.#texts.set(name, this.#codec.encode(name, value));
    }
    return this.#values.get(name);
  }

  set(name: string, value: unknown): void {
    // Tried now, so that a refusal points at the line that is to blame.
    this.#codec.encode(name, value);
    this.#values.set(name, value);
    this.wasAssigned = true;
  }

  delete(name: string): void {
    this.#values.set(name, undefined);
    this.wasAssigned = true;
  }

  keys(): string[] {
    const names = new Set([...this.#texts.keys(), ...this.#values.keys()]);
    return [...names].filter((name) => !this.#values.has(name) || this.#values.get(name) !== undefined);
  }

  findChanges(): Changes {
    const changes = new Map<string, string | null>();
    for (const [name, value] of this.#values) {
      const text = value === undefined ? null : this.#codec.encode(name, value);
      if (text !== (this.#texts.get(name) ?? null)) changes.set(name, text);
    }
    this.wasAssigned = changes.size > 0;
    return changes;
  }

  markSaved(changes: Changes): void {
    apply(changes, this.#texts);
  }

  /** Takes up what others have saved, except where this request has a change of its own. */
  rebase(entries: Entries): void {
    const own = this.findChanges();
    const latest = toMap(entries);
    for (const name of this.#values.keys())
      if (!own.has(name) && latest.get(name) !== this.#texts.get(name)) this.#values.delete(name);
    this.#texts = latest;
  }
}

export function applyChanges(entries: Entries, changes: Changes): Entries {
  return Array.from(apply(changes, toMap(entries)), ([name, value]) => ({ name, value }));
}

/** The changes from `before` to `after` of which `latest` shows no sign, because it has what was there before. */
export function findUndone(before: Entries, after: Entries, latest: Entries): Changes {
  const [old, wanted, found] = [toMap(before), toMap(after), toMap(latest)];
  const undone = new Map<string, string | null>();
  for (const name of [...old.keys(), ...wanted.keys()])
    if (wanted.get(name) !== old.get(name) && found.get(name) === old.get(name))
      undone.set(name, wanted.get(name) ?? null);
  return undone;
}

function apply(changes: Changes, texts: Map<string, string>): Map<string, string> {
  for (const [name, text] of changes) {
    if (text === null) texts.delete(name);
    else texts.set(name, text);
  }
  return texts;
}

function toMap(entries: Entries): Map<string, string> {
  return new Map(entries.map(({ name, value }) => [name, value]));
}
