import type { Declaration, SourceFile } from 'typescript';

/**
 * How a module can get at a class or an enum. While the step runs, the `get` of a declared type returns this, in
 * place of the value that it will return at run time.
 */
export type Reference = InScope | InLibrary | InProject | Shared;

interface InScope {
  readonly kind: 'scope';
  readonly expression: string;
  readonly declaration: Declaration;
}

interface InLibrary {
  readonly kind: 'library';
  readonly specifier: string;
  /** The export, and the members of namespaces below it. Empty for an `export =`. */
  readonly path: readonly string[];
  readonly isCommonJs: boolean;
  readonly declaration: Declaration;
}

/** A class that is not worth loading: it is found only if the module `file` has been loaded anyway. */
export interface Shared {
  readonly kind: 'shared';
  readonly file: SourceFile;
  /** How `file` gets at it, unless it declares it. */
  readonly imported?: InLibrary;
  readonly declaration: Declaration;
}

export interface InProject {
  readonly kind: 'project';
  readonly file: SourceFile;
  /** Absent if the file does not export it. */
  readonly path: readonly string[] | undefined;
  readonly declaration: Declaration;
}
