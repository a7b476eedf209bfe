import { dirname } from 'node:path';
import type { CompilerHost, Node, Program, SourceFile, Symbol, TypeChecker } from 'typescript';
import { Packages, portablePath } from './Packages.js';
import { ts } from './typescript.js';

/** What the name of the member begins with that tells `Integer` from `number`. */
export const ALIAS_MARK = '__declaredAs';

const ALIASES = /\btype (Integer|Long|UUID) = (\w+);/g;

/**
 * A project's source as the step reads it. It has a checker of its own over the same syntax trees, which always
 * tells `T | null` from `T` and `Integer` from `number`, and so leaves the project's own checks as they are.
 */
export class Sources {
  readonly packages = new Packages();
  readonly program: Program;
  readonly checker: TypeChecker;
  /** The files that are compiled to JavaScript. */
  readonly files: ReadonlySet<SourceFile>;
  readonly directory: string;

  constructor(compiled: Program, host: CompilerHost) {
    const options = compiled.getCompilerOptions();
    this.directory =
      typeof options.configFilePath === 'string'
        ? dirname(options.configFilePath)
        : compiled.getCurrentDirectory();
    this.program = ts.createProgram({
      rootNames: compiled.getRootFileNames(),
      options: { ...options, strictNullChecks: true },
      projectReferences: compiled.getProjectReferences(),
      oldProgram: compiled,
      host: {
        ...host,
        getSourceFile: (path, format) => {
          const file = unredirected(compiled.getSourceFile(path));
          if (!file?.isDeclarationFile || !this.packages.isOwn(file)) return file;
          const marked = file.text.replace(ALIASES, `type $1 = $2 & { ${ALIAS_MARK}$1?: never };`);
          return marked === file.text ? file : ts.createSourceFile(path, marked, format);
        },
      },
    });
    this.checker = this.program.getTypeChecker();
    this.files = new Set(emittedFilesOf(compiled));
  }

  placeOf(node: Node): { file: string; line: number } {
    return { file: portablePath(this.directory, node.getSourceFile().fileName), line: lineOf(node) };
  }

  /** What a name stands for, behind any imports and exports. */
  resolve(symbol: Symbol): Symbol {
    return symbol.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
  }
}

/** For a package that is installed twice, a program has stand-ins that point to the first copy. No host may return those. */
function unredirected(file: SourceFile | undefined): SourceFile | undefined {
  return (
    (file as { redirectInfo?: { unredirected: SourceFile } } | undefined)?.redirectInfo?.unredirected ?? file
  );
}

function emittedFilesOf(program: Program): SourceFile[] {
  return program
    .getSourceFiles()
    .filter((file) => !file.isDeclarationFile && !program.isSourceFileFromExternalLibrary(file))
    .filter((file) => !file.fileName.endsWith('.json'));
}

/** The line of a declaration's name, which its decorators may stand above. */
export function lineOf(node: Node): number {
  const file = node.getSourceFile();
  const { name = node } = node as { name?: Node };
  return file.getLineAndCharacterOfPosition(name.getStart(file)).line + 1;
}
