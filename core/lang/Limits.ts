const MiB = 1024 * 1024;

/** The most that one request may ask of the server. Sizes are in bytes. */
export interface Limits {
  /** A JSON, text or form body, after decompression. */
  readonly bodySize: number;
  /** Nesting of arrays and objects in a JSON body, and of elements in an XML one. */
  readonly jsonDepth: number;
  /** Parameters in the query and a form body together. */
  readonly parameters: number;
  /** The length to which form binding grows a list. */
  readonly listIndex: number;
  /** Steps in a form binding path such as `a.b[0].c`. */
  readonly pathDepth: number;
  /** Forwards in one request. */
  readonly forwards: number;
}

export const DEFAULT_LIMITS: Limits = Object.freeze({
  bodySize: 10 * MiB,
  jsonDepth: 500,
  parameters: 10_000,
  listIndex: 256,
  pathDepth: 32,
  forwards: 16,
});
