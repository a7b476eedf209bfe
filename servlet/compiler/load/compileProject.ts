import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Program, SourceFile, System } from 'typescript';
import { CompileStep, formatDiagnostics } from '../CompileStep.js';
import { loadTypeScript, ts } from '../program/typescript.js';
import { type Compilation, type CompiledModule, type OutputFormat, stampOf } from './Compilation.js';
import { readSettings } from './readSettings.js';

/** How TypeScript's helpers look for a global copy of themselves, of which Rollup warns in every module. */
const SHARED_HELPER = /(?<=^var __\w+ = )\(this && this\.__\w+\) \|\|/gm;

/**
 * Compiles every module of a project, and `file` whether or not the project includes it. It checks no types: like tsx,
 * it leaves that to the editor and to `build`.
 */
export function compileProject(
  configPath: string,
  file: string,
  earlierRoots: readonly string[],
  format: OutputFormat,
): Compilation {
  loadTypeScript(dirname(configPath));
  const inputs: Record<string, string> = {};
  const note = (path: string): string => (inputs[resolve(path)] ??= stampOf(path));
  // Stamped before it is read, so that a change in between makes the result stale.
  const readFile: System['readFile'] = (path, encoding) => (note(path), ts.sys.readFile(path, encoding));
  [configPath, fileURLToPath(import.meta.url), ts.sys.getExecutingFilePath()].forEach(note);

  const { options, fileNames } = readSettings(configPath, file, format, { ...ts.sys, readFile });
  const included = new Set(fileNames.map((each) => resolve(each)));
  const extraRoots = [...new Set([...earlierRoots, file])].filter(
    (each) => !included.has(each) && stampOf(each),
  );
  const host = Object.assign(ts.createCompilerHost(options), {
    readFile,
    // What is missing counts too, since an import that led nowhere may come to lead there.
    fileExists: (path: string) => ts.sys.fileExists(path) || (note(path), false),
    directoryExists: (path: string) => ts.sys.directoryExists(path) || (note(path), false),
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo,
  });
  const program = ts.createProgram([...fileNames, ...extraRoots], options, host);
  const step = new CompileStep(program, host, (path) => path);
  const modules = [...step.files].map((each) => [resolve(each.fileName), emit(each, program, step)] as const);
  return { inputs, extraRoots, modules: Object.fromEntries(modules) };
}

function emit(file: SourceFile, program: Program, step: CompileStep): CompiledModule {
  let [code, map] = ['', '{}'];
  const keep = (path: string, text: string): void => {
    if (path.endsWith('.map')) map = text;
    else code = text.replace(/^#!.*/, '').replace(/\/\/# sourceMappingURL=.*\s*$/, '');
  };
  program.emit(file, keep, undefined, undefined, step.transformers);
  const syntaxErrors = program.getSyntacticDiagnostics(file);
  return {
    code: code.replace(SHARED_HELPER, (found) => ' '.repeat(found.length)),
    map: JSON.stringify({ ...(JSON.parse(map) as object), sources: [resolve(file.fileName)] }),
    format: formatOf(file, program),
    imports: Object.fromEntries(step.importsOf(file).map(([specifier, path]) => [specifier, resolve(path)])),
    errors: formatDiagnostics(
      syntaxErrors.length > 0 ? syntaxErrors : step.mistakes.filter((each) => each.file === file),
    ),
  };
}

function formatOf({ fileName, impliedNodeFormat }: SourceFile, program: Program): CompiledModule['format'] {
  const { module } = program.getCompilerOptions();
  const goesByFile =
    /\.[cm]ts$/.test(fileName) || (module! >= ts.ModuleKind.Node16 && module! <= ts.ModuleKind.NodeNext);
  return (goesByFile ? impliedNodeFormat : module) === ts.ModuleKind.CommonJS ? 'commonjs' : 'module';
}
