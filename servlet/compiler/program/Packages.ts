import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import type { SourceFile } from 'typescript';

export const OWN_PACKAGE = 'dispatcher-servlet';

/** A `package.json`, and where it lies. */
export interface Package {
  readonly directory: string;
  readonly name?: string;
  readonly type?: string;
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly peerDependencies?: Readonly<Record<string, string>>;
}

/** Finds the package that a file belongs to. It reads each `package.json` once. */
export class Packages {
  readonly #byDirectory = new Map<string, Package | undefined>();

  of(path: string): Package | undefined {
    const directory = dirname(path);
    if (directory === path) return undefined;
    if (!this.#byDirectory.has(directory))
      this.#byDirectory.set(directory, readPackage(directory) ?? this.of(directory));
    return this.#byDirectory.get(directory);
  }

  /** Whether a file is one of this package's own declarations. */
  isOwn(file: SourceFile): boolean {
    return file.isDeclarationFile && this.of(file.fileName)?.name === OWN_PACKAGE;
  }

  /** A name for a module that is the same on every machine, and for its source and its compiled declarations. */
  idOf(file: SourceFile): string {
    if (this.isOwn(file)) return OWN_PACKAGE;
    const { name = '', directory = process.cwd() } = this.of(file.fileName) ?? {};
    const path = portablePath(directory, file.fileName);
    return `${name}/${path.replace(/^(src|dist|lib|build|out)\/|(\.d)?\.[cm]?[jt]sx?$/g, '')}`;
  }
}

/** A relative path with forward slashes. */
export function portablePath(from: string, to: string): string {
  return relative(from, to).replaceAll('\\', '/');
}

function readPackage(directory: string): Package | undefined {
  const path = join(directory, 'package.json');
  if (!existsSync(path)) return undefined;
  return { ...(JSON.parse(readFileSync(path, 'utf8').replace(/^\uFEFF/, '')) as object), directory };
}
