/** What the compile step has found a method to do, by following its calls through the project. */
export interface DeclaredBehaviour {
  readonly name: string;
  readonly throws?: readonly DeclaredThrow[];
  /** Left out, it returns a value and sets no status. With `cases`, these are for an error that fits none of them. */
  readonly answers?: readonly DeclaredAnswer[];
  /** Of a method that is handed an error: what it answers for each class that it tests for. */
  readonly cases?: readonly DeclaredCase[];
  /** Its calls were too many to follow to the end. */
  readonly partial?: true;
}

/** A class of errors. `get` loads nothing, so it gives nothing while the module that throws it is not loaded. */
export interface DeclaredErrorClass {
  readonly name: string;
  readonly get?: () => unknown;
}

export interface DeclaredError extends DeclaredErrorClass {
  /** Its constant members that are named like a status or a code. What it passes to a base class of ours is `status`. */
  readonly members?: Readonly<Record<string, string | number>>;
  /** It comes from `http-errors` or Boom. */
  readonly carriesStatus?: true;
  readonly cause?: DeclaredError;
}

export interface DeclaredThrow {
  readonly error: DeclaredError;
  /** The function that throws it, such as `Catalogue.find`. */
  readonly origin: string;
  /** Its file and line. */
  readonly place: string;
  /** The text of a `@throws` tag. */
  readonly doc?: string;
}

export interface DeclaredCase {
  readonly type: DeclaredErrorClass;
  /** It is one of the error's causes that has the class. */
  readonly ofCause?: true;
  readonly answers: readonly DeclaredAnswer[];
}

/** One way in which a method can end. */
export interface DeclaredAnswer {
  readonly kind: AnswerKind;
  /** A constant, the name of the error's member that holds it, or null if it is not known. Left out, it sets none. */
  readonly status?: number | string | null;
}

/**
 * `nothing` is null, `undefined` or `false`. `value` is any other plain result, and `entity` one in an entity. `empty`
 * has no body, `written` has one that the method writes itself, and `errorPage` is `sendError`. `redirect` is a view's
 * name that begins with that word.
 */
export type AnswerKind =
  | 'nothing'
  | 'value'
  | 'entity'
  | 'problem'
  | 'empty'
  | 'written'
  | 'view'
  | 'redirect'
  | 'errorPage'
  | 'throws';
