/** The part of a `Map` that a session's attributes need. */
export interface AttributeMap {
  get(name: string): unknown;
  set(name: string, value: unknown): void;
  delete(name: string): void;
  keys(): Iterable<string>;
}

/** What stands behind an `HttpSession`: an object in memory, or one request's copy of a stored record. */
export interface SessionState {
  readonly id: string;
  readonly isNew: boolean;
  readonly isValid: boolean;
  readonly creationTime: number;
  readonly lastAccessedTime: number;
  maxInactiveInterval: number;
  readonly attributes: AttributeMap;
  invalidate(): void;
}
