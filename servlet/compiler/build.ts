import { existsSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { BuilderProgram, CompilerHost, CompilerOptions, Diagnostic, Program } from 'typescript';
import { CompileStep, formatDiagnostics } from './CompileStep.js';
import { loadTypeScript, ts } from './program/typescript.js';

const USAGE = `Usage: dispatcher-servlet build [-p tsconfig.json] [--watch] [other options of tsc]
       dispatcher-servlet errors [main file] [--check] [--all]
       dispatcher-servlet openapi [main file] [--out file]

build compiles a project as tsc does, and writes the declared types into its output.
errors prints each route's errors, and who resolves them.
openapi writes the OpenAPI document.
`;

/** Runs the command line, and returns the exit status that `tsc` would. With `--watch` it goes on after returning. */
export function runCommand([command, ...args]: readonly string[]): number {
  if ([command, ...args].some((each) => each === '--help' || each === '-h')) return print(USAGE, 0);
  if (command !== 'build') return print(USAGE, 1);
  const project = args.find((_, index) => ['-p', '--project'].includes(args[index - 1] ?? ''));
  loadTypeScript(resolve(project ?? '.'));

  const { options, fileNames, errors } = ts.parseCommandLine(args);
  if (errors.length > 0) return print(formatDiagnostics(errors), 1);
  if (fileNames.length > 0) return print(USAGE, 1);
  const configPath =
    project === undefined ? ts.findConfigFile(process.cwd(), existsSync) : configAt(resolve(project));
  if (!configPath || !existsSync(configPath))
    return print(`error: There is no ${configPath ?? 'tsconfig.json here or above'}.\n`, 1);
  return (options.watch ? watch : buildOnce)(configPath, withAbsolutePaths(options));
}

function configAt(path: string): string {
  return statSync(path, { throwIfNoEntry: false })?.isDirectory() ? join(path, 'tsconfig.json') : path;
}

/** A path on the command line counts from the working directory, and not from the project. */
function withAbsolutePaths(options: CompilerOptions): CompilerOptions {
  const paths = (['outDir', 'rootDir', 'declarationDir', 'tsBuildInfoFile'] as const).filter(
    (name) => options[name],
  );
  return { ...options, ...Object.fromEntries(paths.map((name) => [name, resolve(options[name]!)])) };
}

function buildOnce(configPath: string, overrides: CompilerOptions): number {
  const config = ts.getParsedCommandLineOfConfigFile(configPath, overrides, {
    ...ts.sys,
    getCurrentDirectory: () => dirname(configPath),
    onUnRecoverableConfigFileDiagnostic: (diagnostic) => report([diagnostic], overrides),
  });
  if (!config) return 1;
  const host = createHost(config.options);
  const program = ts.createProgram({
    rootNames: config.fileNames,
    options: config.options,
    projectReferences: config.projectReferences,
    configFileParsingDiagnostics: ts.getConfigFileParsingDiagnostics(config),
    host,
  });
  const { diagnostics, emitSkipped } = compile(program, program, host);
  if (diagnostics.length === 0) return ts.ExitStatus.Success;
  return emitSkipped
    ? ts.ExitStatus.DiagnosticsPresent_OutputsSkipped
    : ts.ExitStatus.DiagnosticsPresent_OutputsGenerated;
}

function watch(configPath: string, overrides: CompilerOptions): number {
  const announce = (message: string): number => print(`${new Date().toLocaleTimeString()} - ${message}\n`, 0);
  const host = ts.createWatchCompilerHost(
    configPath,
    overrides,
    ts.sys,
    ts.createSemanticDiagnosticsBuilderProgram,
    (diagnostic) => report([diagnostic], overrides),
    ({ messageText }) => announce(ts.flattenDiagnosticMessageText(messageText, '\n')),
  );
  // A type reaches modules that do not import its own, so all are emitted. Only those that differ are written.
  host.afterProgramCreate = (builder) => {
    const { length } = compile(
      builder.getProgram(),
      builder,
      createHost(builder.getCompilerOptions()),
    ).diagnostics;
    announce(`Found ${length} error${length === 1 ? '' : 's'}. Watching for file changes.`);
  };
  ts.createWatchProgram(host);
  return 0;
}

function createHost(options: CompilerOptions): CompilerHost {
  const host = ts.createCompilerHost(options);
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
  return host;
}

function compile(
  program: Program,
  checks: Program | BuilderProgram,
  host: CompilerHost,
): { diagnostics: readonly Diagnostic[]; emitSkipped: boolean } {
  const options = program.getCompilerOptions();
  const step = new CompileStep(program, host, (path) => outputPathOf(path, options));
  const isSpared = canStandIn(step.program, program);
  const found = isSpared ? [] : compilerDiagnosticsOf(checks);
  const write: CompilerHost['writeFile'] = (path, text, ...rest) => {
    if (!options.watch || ts.sys.readFile(path) !== text) host.writeFile(path, text, ...rest);
  };
  const emitted =
    options.noEmitOnError && step.mistakes.length > 0
      ? { emitSkipped: true, diagnostics: [] }
      : (isSpared ? step.program : program).emit(undefined, write, undefined, undefined, step.transformers);
  const diagnostics = ts.sortAndDeduplicateDiagnostics([...found, ...step.mistakes, ...emitted.diagnostics]);
  report(diagnostics, options);
  return { diagnostics, emitSkipped: emitted.emitSkipped };
}

/**
 * The step has a program of its own, whose checker has done some of the work by now. It is no less strict, so where it
 * finds nothing, the project's need not be checked too. Only errors and declarations would be worded differently.
 */
function canStandIn(described: Program, program: Program): boolean {
  const {
    watch,
    declaration,
    composite,
    strict = true,
    strictNullChecks = strict,
  } = program.getCompilerOptions();
  if (watch || declaration || composite || !strictNullChecks) return false;
  const early = [...program.getConfigFileParsingDiagnostics(), ...program.getOptionsDiagnostics()];
  return early.length === 0 && compilerDiagnosticsOf(described).length === 0;
}

/** Like `tsc`, it stops at the first kind that has any, since the later kinds would mostly follow from those. */
function compilerDiagnosticsOf(program: Program | BuilderProgram): Diagnostic[] {
  const { noEmit, declaration, composite } = program.getCompilerOptions();
  let found: readonly Diagnostic[] = program.getSyntacticDiagnostics();
  if (found.length === 0) found = [...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics()];
  if (found.length === 0) found = program.getSemanticDiagnostics();
  if (found.length === 0 && noEmit && (declaration || composite)) found = program.getDeclarationDiagnostics();
  return [...program.getConfigFileParsingDiagnostics(), ...found];
}

function outputPathOf(path: string, { jsx }: CompilerOptions): string {
  return path
    .replace(/\.[jt]sx$/, jsx === ts.JsxEmit.Preserve ? '.jsx' : '.js')
    .replace(/\.([cm]?)ts$/, '.$1js');
}

function report(diagnostics: readonly Diagnostic[], { pretty }: CompilerOptions): void {
  print(
    formatDiagnostics(diagnostics, Boolean(pretty ?? (process.stdout.isTTY && !process.env.NO_COLOR))),
    0,
  );
}

function print(text: string, status: number): number {
  process.stdout.write(text);
  return status;
}
