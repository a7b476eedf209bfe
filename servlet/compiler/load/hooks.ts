import { realpathSync } from 'node:fs';
import type { LoadFnOutput, LoadHookContext, ResolveHookContext } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { CompiledModule } from './Compilation.js';
import { findSource } from './findSource.js';
import { isSource, ModuleCompiler } from './ModuleCompiler.js';

// Node's module hooks. They never wait, so they serve in this thread or, before Node 24, in the loader's own.

export const compiler = new ModuleCompiler('node');

export function resolve<Result>(
  specifier: string,
  context: ResolveHookContext,
  next: (specifier: string, context: ResolveHookContext) => Result,
): Result | { url: string; shortCircuit: true } {
  const importer = pathOf(context.parentURL);
  const source = importer && findSource(specifier, importer, compiler);
  return source
    ? { url: pathToFileURL(realpathSync(source)).href, shortCircuit: true }
    : next(specifier, context);
}

export function load<Result>(
  url: string,
  context: LoadHookContext,
  next: (url: string, context: LoadHookContext) => Result,
): Result | LoadFnOutput {
  const path = pathOf(url);
  if (!path || !isSource(path)) return next(url, context);
  const module = compiler.compile(path);
  // From the loader's thread, CommonJS is left to `require`, which would otherwise lack its cache and its ES modules.
  const source = module.format === 'commonjs' && !HAS_HOOKS_IN_THREAD ? undefined : withInlineMap(module);
  return { format: module.format, source, shortCircuit: true };
}

export const HAS_HOOKS_IN_THREAD = parseInt(process.versions.node) >= 24;

export function withInlineMap({ code, map }: CompiledModule): string {
  return `${code}//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString('base64')}`;
}

function pathOf(url: string | undefined): string | undefined {
  return url?.startsWith('file:') ? fileURLToPath(url) : undefined;
}
