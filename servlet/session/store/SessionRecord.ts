import { SessionStoreException } from '../../../core/web/session/sessionExceptions.js';

const FORMAT = 'dispatcher-servlet/session';
const FORWARDING_FORMAT = 'dispatcher-servlet/moved';
const END_FORMAT = 'dispatcher-servlet/ended';

/** Raise it for any change that an older reader would misread, and go on reading every earlier version. */
const VERSION = 1;

/** Stores have no common way to say "never", so such a session gets a year from each request. */
const NEVER_SECONDS = 365 * 24 * 60 * 60;

/** How long what happened to a session is remembered for the requests that loaded it before. */
const LONGEST_REQUEST_SECONDS = 10 * 60;

/** A session as a store keeps it. README.md here specifies it: records outlive the release that wrote them. */
export interface SessionRecord {
  readonly format: typeof FORMAT;
  readonly version: number;
  /** Where express-session's stores look for the expiry; each reads a different one of the three. */
  readonly cookie: {
    readonly expires: Date | string;
    readonly maxAge: number;
    readonly originalMaxAge: number;
  };
  readonly creationTime: number;
  readonly lastAccessedTime: number;
  readonly maxInactiveInterval: number;
  /** Each value is JSON text, so no database can reorder, retype or refuse what is in it. */
  readonly attributes: readonly { readonly name: string; readonly value: string }[];
}

/** What is left under a session's old id, for the requests that were under way when it changed. It is no session. */
export interface Forwarding {
  readonly format: typeof FORWARDING_FORMAT;
  readonly cookie: SessionRecord['cookie'];
  readonly movedTo: string;
}

export function forwardingTo(id: string): Forwarding {
  return { format: FORWARDING_FORMAT, cookie: expiryAfter(LONGEST_REQUEST_SECONDS), movedTo: id };
}

export function isForwarding(stored: unknown): stored is Forwarding {
  return (stored as Partial<Forwarding> | null | undefined)?.format === FORWARDING_FORMAT;
}

/** Says that a session has ended, for as long as a late write of its record could last. */
export function endMarkOf({ maxInactiveInterval: seconds }: SessionRecord): object {
  return { format: END_FORMAT, cookie: expiryAfter(seconds > 0 ? seconds + LONGEST_REQUEST_SECONDS : 0) };
}

export function newRecord(maxInactiveInterval: number): SessionRecord {
  const now = Date.now();
  return {
    format: FORMAT,
    version: VERSION,
    cookie: expiryAfter(maxInactiveInterval),
    creationTime: now,
    lastAccessedTime: now,
    maxInactiveInterval,
    attributes: [],
  };
}

/** The record with its idle time started anew. Members that this release does not know are carried along. */
export function renewed(record: SessionRecord): SessionRecord {
  return { ...record, cookie: expiryAfter(record.maxInactiveInterval), lastAccessedTime: Date.now() };
}

function expiryAfter(seconds: number): SessionRecord['cookie'] {
  const maxAge = Math.ceil((seconds > 0 ? Math.min(seconds, NEVER_SECONDS) : NEVER_SECONDS) * 1000);
  return { expires: new Date(Date.now() + maxAge), maxAge, originalMaxAge: maxAge };
}

/**
 * Checks what a store gave back. Null means that it is no session of this package.
 * @throws SessionStoreException for a newer version. Starting afresh would log its user out in a rolling upgrade.
 */
export function readRecord(stored: unknown): SessionRecord | null {
  const record = stored as Partial<SessionRecord> | null | undefined;
  if (record?.format !== FORMAT) return null;
  if (typeof record.version === 'number' && record.version > VERSION) {
    throw new SessionStoreException(
      `The session is stored in format version ${record.version}, and this release reads up to ${VERSION}. ` +
        'It was left as it is. Upgrade dispatcher-servlet.',
    );
  }
  const isWhole =
    record.version === VERSION &&
    [record.creationTime, record.lastAccessedTime, record.maxInactiveInterval].every(Number.isFinite) &&
    Array.isArray(record.attributes) &&
    record.attributes.every((each) => typeof each?.name === 'string' && typeof each.value === 'string');
  return isWhole ? (record as SessionRecord) : null;
}

export function hasExpired({ lastAccessedTime, maxInactiveInterval }: SessionRecord): boolean {
  return maxInactiveInterval > 0 && Date.now() - lastAccessedTime >= maxInactiveInterval * 1000;
}
