import Module, { createRequire, register } from 'node:module';
import { findSource } from './findSource.js';
import { compiler, HAS_HOOKS_IN_THREAD, load, resolve, withInlineMap } from './hooks.js';
import { ModuleCompiler } from './ModuleCompiler.js';

/** What Node 24 adds, and the member through which `require` resolves in the versions before it. */
interface Loader {
  registerHooks(hooks: object): void;
  _resolveFilename(request: string, parent: { filename?: string } | undefined, ...rest: unknown[]): string;
}

/** What Bun has in place of Node's hooks. */
interface Bun {
  plugin(plugin: { name: string; setup(build: BunBuild): void }): void;
}

interface BunBuild {
  onLoad(
    options: { filter: RegExp },
    load: (file: { path: string }) => { contents: string; loader: 'js' },
  ): void;
}

const loader = Module as unknown as Loader;

/** Has Node compile each TypeScript file that it loads from here on, and point stack traces at its lines. */
export function installHooks(): void {
  if (process.versions.bun) return hookBun(Reflect.get(globalThis, 'Bun') as Bun);
  process.setSourceMapsEnabled(true);
  if (HAS_HOOKS_IN_THREAD) return loader.registerHooks({ resolve, load });
  register('./hooks.js', import.meta.url);
  hookRequire();
}

function hookBun(bun: Bun): void {
  // Bun takes no CommonJS from a plugin.
  const modules = new ModuleCompiler('module');
  const filter = /^(?!.*[\\/]node_modules[\\/]).*\.([cm]?ts|tsx)$/;
  bun.plugin({
    name: 'dispatcher-servlet',
    setup: (build) =>
      build.onLoad({ filter }, ({ path }) => ({
        contents: withInlineMap(modules.compile(path)),
        loader: 'js',
      })),
  });
}

function hookRequire(): void {
  const resolveFilename = loader._resolveFilename;
  loader._resolveFilename = (request, parent, ...rest) => {
    const source = parent?.filename && findSource(request, parent.filename, compiler);
    return resolveFilename.call(Module, source || request, parent, ...rest);
  };

  for (const extension of ['.ts', '.tsx', '.cts', '.mts']) {
    createRequire(import.meta.url).extensions[extension] = (module, path) => {
      const compiled = compiler.compile(path);
      if (compiled.format === 'module') {
        // Its own imports would bypass the hooks. On this code, Mocha tries again with import().
        const message = `${path} is an ES module. Before Node 24, load it with import().`;
        throw Object.assign(new Error(message), { code: 'ERR_REQUIRE_ESM' });
      }
      (module as unknown as { _compile(code: string, path: string): void })._compile(
        withInlineMap(compiled),
        path,
      );
    };
  }
}
