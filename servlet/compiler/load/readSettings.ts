import { dirname, resolve } from 'node:path';
import type { CompilerOptions, Diagnostic, ParsedCommandLine, System } from 'typescript';
import { ConfigurationError } from '../../../core/lang/ConfigurationError.js';
import { formatDiagnostics } from '../CompileStep.js';
import { Packages } from '../program/Packages.js';
import { ts } from '../program/typescript.js';
import type { OutputFormat } from './Compilation.js';

const NO_INPUTS = [18002, 18003];

/**
 * The settings by which `file` is compiled when it is loaded: those of `configPath`, which need not exist, changed to
 * give JavaScript that runs at once.
 */
export function readSettings(
  configPath: string,
  file: string,
  format: OutputFormat,
  system: System,
): ParsedCommandLine {
  const config = system.fileExists(configPath)
    ? configThatHas(file, readConfig(configPath, system), system)
    : { fileNames: [], errors: [], options: { configFilePath: configPath, types: ['*'] } };
  const { options } = config;
  return {
    ...config,
    options: {
      experimentalDecorators: true,
      ...options,
      ...targetOptions(options),
      ...moduleOptions(options, format, new Packages().of(configPath)?.type),
      noCheck: true,
      noEmit: false,
      noEmitOnError: false,
      suppressOutputPathCheck: true,
      composite: false,
      incremental: false,
      declaration: false,
      declarationMap: false,
      emitDeclarationOnly: false,
      rewriteRelativeImportExtensions: false,
      sourceMap: true,
      inlineSourceMap: false,
      inlineSources: format !== 'node',
      sourceRoot: undefined,
      mapRoot: undefined,
    },
  };
}

function readConfig(path: string, system: System): ParsedCommandLine {
  const refuse = (...errors: Diagnostic[]): never => {
    throw new ConfigurationError('DS_COMPILE_ERROR', formatDiagnostics(errors).trim());
  };
  const config = ts.getParsedCommandLineOfConfigFile(path, undefined, {
    ...system,
    getCurrentDirectory: () => dirname(path),
    onUnRecoverableConfigFileDiagnostic: refuse,
  })!;
  const errors = ts.getConfigFileParsingDiagnostics(config).filter(({ code }) => !NO_INPUTS.includes(code));
  return errors.length > 0 ? refuse(...errors) : config;
}

/** A `tsconfig.json` may only point to others, as in Vite's templates. */
function configThatHas(file: string, config: ParsedCommandLine, system: System): ParsedCommandLine {
  const has = ({ fileNames }: ParsedCommandLine): boolean => fileNames.some((each) => resolve(each) === file);
  if (has(config)) return config;
  const others = config.projectReferences?.map((each) =>
    readConfig(ts.resolveProjectReferencePath(each), system),
  );
  return others?.find(has) ?? config;
}

/** Node 20 lacks some of the newest syntax, such as `using`. The library of types stays the one that was asked for. */
function targetOptions(options: CompilerOptions): CompilerOptions {
  if (options.target !== undefined && options.target <= ts.ScriptTarget.ES2023) return {};
  return { target: ts.ScriptTarget.ES2023, lib: options.lib ?? [ts.getDefaultLibFileName(options)] };
}

function moduleOptions(
  options: CompilerOptions,
  format: OutputFormat,
  packageType: string | undefined,
): CompilerOptions {
  const { ModuleKind } = ts;
  const { module = ModuleKind.None, customConditions = [] } = options;
  const jsx = options.jsx === ts.JsxEmit.Preserve && format !== 'module' ? ts.JsxEmit.ReactJSX : options.jsx;
  if (format === 'node' && module >= ModuleKind.Node16 && module <= ModuleKind.NodeNext) return { jsx };
  const isModule = format === 'module' || (format === 'node' && packageType === 'module');
  return {
    jsx,
    module: isModule ? (format === 'node' ? ModuleKind.ESNext : ModuleKind.Preserve) : ModuleKind.CommonJS,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    customConditions: ['node', ...customConditions],
  };
}
