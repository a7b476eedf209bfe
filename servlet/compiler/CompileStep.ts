import type {
  ClassLikeDeclaration,
  CompilerHost,
  CustomTransformers,
  Diagnostic,
  Program,
  SourceFile,
} from 'typescript';
import type { ClassDeclaration } from '../../core/lang/declaredTypes.js';
import { once } from '../../core/lang/lazily.js';
import { describeBehaviours } from './behaviour/BehaviourDescriber.js';
import { checkPathVariables } from './check/checkPathVariables.js';
import { checkValidatedTypes } from './check/checkValidatedTypes.js';
import { ClientInputCheck } from './check/ClientInputCheck.js';
import { Decorators } from './check/Decorators.js';
import { ClassDescriber } from './describe/ClassDescriber.js';
import { DerivedTypes } from './describe/DerivedTypes.js';
import { Locator } from './describe/Locator.js';
import { guardMetadata } from './emit/guardMetadata.js';
import { Linker } from './emit/Linker.js';
import { writeDeclarations } from './emit/writeDeclarations.js';
import { importsOf } from './program/imports.js';
import { Sources } from './program/Sources.js';
import { classesIn } from './program/syntax.js';
import { ts } from './program/typescript.js';

/**
 * The compile step for one program. It describes every class, checks what can be checked before start-up, and gives
 * the transformers that write the descriptions into the output. Every way in goes through it.
 */
export class CompileStep {
  readonly mistakes: readonly Diagnostic[];
  readonly #transformers: () => CustomTransformers;
  readonly #sources: Sources;

  /** `outputPathOf` gives the name by which one module of the project imports another. */
  constructor(program: Program, host: CompilerHost, outputPathOf: (path: string) => string) {
    const sources = (this.#sources = new Sources(program, host));
    const locator = new Locator(sources);
    const derived = new DerivedTypes(sources);
    const declarations = new Map<ClassLikeDeclaration, ClassDeclaration>();
    const classes = [...sources.files].flatMap(classesIn);
    for (const node of classes)
      declarations.set(node, new ClassDescriber(node, sources, locator, derived).describe());

    const decorators = new Decorators(sources);
    this.mistakes = [
      ...new ClientInputCheck(declarations, sources, decorators).run(),
      ...checkValidatedTypes(declarations.keys(), sources, decorators),
      ...checkPathVariables(declarations.keys(), sources, decorators),
    ];
    this.#transformers = once(() => {
      for (const [node, behaviours] of describeBehaviours(sources, locator, classes))
        declarations.set(node, { ...declarations.get(node)!, behaviours });
      return {
        before: [writeDeclarations(declarations, new Linker(sources, declarations, outputPathOf))],
        after: program.getCompilerOptions().emitDecoratorMetadata ? [guardMetadata] : [],
      };
    });
  }

  /** Made when first asked for: the methods' calls are quicker to follow once the program has been checked. */
  get transformers(): CustomTransformers {
    return this.#transformers();
  }

  /** The program as the step has read it: see {@link Sources}. */
  get program(): Program {
    return this.#sources.program;
  }

  /** The files that are compiled to JavaScript. */
  get files(): ReadonlySet<SourceFile> {
    return this.#sources.files;
  }

  /** What a file imports from outside `node_modules`, for values or for types: each specifier with its path. */
  importsOf(file: SourceFile): [string, string][] {
    return importsOf(file, this.#sources).flatMap(({ specifier, target }) =>
      target && !this.#sources.program.isSourceFileFromExternalLibrary(target)
        ? [[specifier, target.fileName]]
        : [],
    );
  }
}

/** Writes diagnostics as `tsc` does. The step's own have a `DS_` code in place of a number. */
export function formatDiagnostics(diagnostics: readonly Diagnostic[], pretty = false): string {
  const format = pretty ? ts.formatDiagnosticsWithColorAndContext : ts.formatDiagnostics;
  return format(diagnostics, {
    getCanonicalFileName: (path) => path,
    getCurrentDirectory: () => process.cwd(),
    getNewLine: () => ts.sys.newLine,
  }).replaceAll(' TS0: ', ' ');
}
