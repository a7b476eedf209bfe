import type { TypeDescriptor } from '../../core/bind/type/TypeDescriptor.js';
import type { Class } from '../../core/lang/types.js';
import type { HandlerMethod } from '../../core/method/HandlerMethod.js';
import type { RequestMappingInfo } from '../mapping/RequestMappingInfo.js';

export interface Route {
  readonly info: RequestMappingInfo;
  readonly handler: HandlerMethod;
}

/** One way in which a route can fail. */
export interface Failure {
  /** The name of the error's class. Null if an interceptor or a filter answers by itself. */
  readonly error: string | null;
  readonly type: Class | undefined;
  /** The names of its causes' classes, outermost first. */
  readonly causes: readonly string[];
  /** The function that throws it or, for one of the framework's, the part of the request that is at fault. */
  readonly origin: string;
  /** The file and line of that function's `throw`. */
  readonly place: string | null;
  readonly isFrameworks: boolean;
  readonly description: string | undefined;
  /** Never empty. There are several where a method has several statuses, or may decline. */
  readonly resolutions: readonly Resolution[];
}

/** What a client gets for an error, and from whom. */
export interface Resolution extends Answer {
  /** An `@ExceptionHandler` method or a resolver. Null if nobody resolves it. */
  readonly by: string | null;
}

export interface Answer {
  /** Null if it cannot be known. */
  readonly status: number | null;
  /** Empty if there is no body, or they are not known. */
  readonly mediaTypes: readonly string[];
  readonly body: Body;
}

export type Body =
  | { readonly kind: 'problem' | 'errorAttributes' | 'view' | 'none' | 'unknown' }
  /** What a method is declared to return, without any entity or promise around it. */
  | { readonly kind: 'declared'; readonly type: TypeDescriptor; readonly method: HandlerMethod };

export const UNKNOWN_ANSWER: Answer = { status: null, mediaTypes: [], body: { kind: 'unknown' } };

/** Without those that say the same as an earlier one. */
export function distinct<A extends Answer & { by?: string | null }>(answers: readonly A[]): A[] {
  if (answers.length < 2) return [...answers];
  const keyOf = ({ by, status, mediaTypes, body }: A): string => `${by} ${status} ${mediaTypes} ${body.kind}`;
  return [...new Map(answers.map((each) => [keyOf(each), each])).values()];
}
