/** The contract of an express-session store. Each method ends by calling back, with an error first if it failed. */
export interface SessionStore {
  /** Gives the record, or nothing if there is none or it has expired. */
  get(id: string, callback: (error: unknown, record?: unknown) => void): unknown;
  /** Keeps the record, a JSON object, until `record.cookie.expires`. */
  set(id: string, record: object, callback: (error?: unknown) => void): unknown;
  destroy(id: string, callback: (error?: unknown) => void): unknown;
  /** Moves the expiry to `record.cookie.expires`, and leaves the rest alone. */
  touch?(id: string, record: object, callback: (error?: unknown) => void): unknown;
}
