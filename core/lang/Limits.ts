import { ConfigurationError, rejectUnknownKeys } from './ConfigurationError.js';
import { oldGenerationLimit } from './heapUsage.js';

const MiB = 1024 * 1024;
const HEAP = oldGenerationLimit();

/** The most that one request, and all together, may ask of the server. Sizes are in bytes, times in milliseconds. */
export interface Limits {
  /** A JSON, text or form body, after decompression. */
  readonly bodySize: number;
  /** One part of an upload. */
  readonly fileSize: number;
  /** A whole multipart request. Its text parts together must also fit `bodySize`. */
  readonly multipartSize: number;
  /** Parts in a multipart request, files and text alike. */
  readonly parts: number;
  /** The headers of one part. */
  readonly partHeaderSize: number;
  /** Nesting of arrays and objects in a JSON body, and of elements in an XML one. */
  readonly jsonDepth: number;
  /**
   * Arrays and objects in a JSON body, or elements and attributes in an XML one. Each takes far more memory than
   * text. The objects that are made from single values, such as `Date`s, have the same limit.
   */
  readonly bodyNodes: number;
  /** Parameters in the query and a form body together. */
  readonly parameters: number;
  /** The length to which form binding grows a list. */
  readonly listIndex: number;
  /** Steps in a form binding path such as `a.b[0].c`. */
  readonly pathDepth: number;
  /** Forwards in one request. */
  readonly forwards: number;
  /** What an emitter has sent and its client has not yet read. Past it, the connection is broken off. */
  readonly emitterBacklog: number;
  /** Sessions in memory. Past it, the one that has been idle longest goes. */
  readonly sessions: number;

  /** All bodies in memory, by an estimate of what parsing makes of them. By default a quarter of the heap. */
  readonly bodyMemory?: number;
  /** All answers that clients have yet to read. By default half as much as the heap, though they lie outside it. */
  readonly answerMemory?: number;
  /** All uploads in temporary files. By default eight times `multipartSize`, and at least 1 GiB. */
  readonly uploadSpace?: number;
  /** Requests in flight. By default one for each 40 KiB of the heap. */
  readonly requests?: number;
  /** How long a request waits for `bodyMemory` or `uploadSpace` before it gets a 503. */
  readonly budgetWait?: number;
  /** How long a client may send nothing of a body that is being read. */
  readonly readTimeout?: number;
  /** How long a client may read nothing of its answer. */
  readonly writeTimeout?: number;
}

export const DEFAULT_LIMITS: Required<Limits> = Object.freeze({
  bodySize: 10 * MiB,
  fileSize: 32 * MiB,
  multipartSize: 128 * MiB,
  parts: 1000,
  partHeaderSize: 8 * 1024,
  jsonDepth: 500,
  bodyNodes: 1_000_000,
  parameters: 10_000,
  listIndex: 256,
  pathDepth: 32,
  forwards: 16,
  emitterBacklog: 16 * MiB,
  sessions: 100_000,
  bodyMemory: Math.floor(HEAP / 4),
  answerMemory: Math.floor(HEAP / 2),
  uploadSpace: 1024 * MiB,
  requests: Math.floor(HEAP / (40 * 1024)),
  budgetWait: 5000,
  readTimeout: 60_000,
  writeTimeout: 60_000,
});

/** The defaults with some replaced. `Infinity` lifts a limit. */
export function resolveLimits(given: Partial<Limits> = {}): Required<Limits> {
  rejectUnknownKeys('The "limits" option', given, Object.keys(DEFAULT_LIMITS));
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  for (const [key, value] of entries) {
    if (typeof value === 'number' && value >= 0) continue;
    throw new ConfigurationError(
      'DS_INVALID_OPTION',
      `limits.${key}: ${value} is no limit. Give a number; sizes are in bytes, and times in milliseconds.`,
    );
  }
  // Whoever allows larger uploads does not mean to have them one at a time.
  const uploadSpace = Math.max(DEFAULT_LIMITS.uploadSpace, 8 * (given.multipartSize ?? 0));
  return { ...DEFAULT_LIMITS, uploadSpace, ...Object.fromEntries(entries) };
}
