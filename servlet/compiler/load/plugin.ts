import { createUnplugin, type UnpluginOptions } from 'unplugin';
import { rejectUnknownKeys } from '../../../core/lang/ConfigurationError.js';
import { HOST_IMPORT } from '../../../core/context/ComponentScanner.js';
import { findSource } from './findSource.js';
import { isSource, ModuleCompiler } from './ModuleCompiler.js';

/** What each of the plugins takes. */
export interface PluginOptions {
  /** The path of the project's settings. By default each file goes by the nearest `tsconfig.json` above it. */
  readonly tsconfig?: string;
}

/** The compile step for each bundler. It compiles the project's TypeScript files, so they need no other loader. */
export interface Plugins {
  esbuild(options?: PluginOptions): { name: string; setup(build: unknown): void };
  /** Also for Vitest. */
  vite(options?: PluginOptions): { name: string };
  rollup(options?: PluginOptions): { name: string };
  webpack(options?: PluginOptions): { apply(compiler: unknown): void };
}

/** In an ES module, esbuild leaves the CommonJS libraries that it bundles without a way to load Node's modules. */
const REQUIRE_BANNER =
  "import { createRequire as __requireFor } from 'node:module'; const require = __requireFor(import.meta.url);";

/** Vitest compiles what the project imports, but not what a package does, as ours does for `scan`. */
const LEND_IMPORT = `globalThis[Symbol.for("${HOST_IMPORT.description}")] = (url) => import(/* @vite-ignore */ url);`;

function createPlugin(options: PluginOptions | undefined = {}): UnpluginOptions {
  rejectUnknownKeys('The plugin', options, ['tsconfig']);
  const compiler = new ModuleCompiler('module', options.tsconfig);
  let isServedByVite = false;
  return {
    name: 'dispatcher-servlet',
    enforce: 'pre',
    buildStart: () => compiler.refresh(),
    watchChange: () => compiler.refresh(),
    // It loads and does not transform, because the checker reads the files as they are on disk.
    loadInclude: isSource,
    load(id) {
      const { code, map } = compiler.compile(id);
      // The bundler cannot see an import of types, which the output has lost.
      for (const file of compiler.dependenciesOf(id)) this.addWatchFile(file);
      const prefix = isServedByVite && /\bscan\b/.test(code) ? LEND_IMPORT : '';
      return { code: prefix + code, map: JSON.parse(map) as { mappings: string } };
    },
    esbuild: {
      onLoadFilter: /\.([cm]?ts|tsx)$/,
      loader: (_code: string, id: string) => (id.endsWith('x') ? 'jsx' : 'js'),
      config(build) {
        const banner = build.banner?.js ?? '';
        if (
          build.bundle &&
          build.format === 'esm' &&
          build.platform === 'node' &&
          !/\brequire\b/.test(banner)
        )
          build.banner = { ...build.banner, js: `${banner}\n${REQUIRE_BANNER}`.trim() };
      },
    },
    vite: {
      configResolved: ({ command }: { command: string }) => void (isServedByVite = command === 'serve'),
    },
    rollup: { resolveId: (id: string, importer?: string) => importer && findSource(id, importer, compiler) },
    webpack({ options: { resolve } }) {
      resolve.extensionAlias = {
        '.js': ['.js', '.ts'],
        '.mjs': ['.mjs', '.mts'],
        '.cjs': ['.cjs', '.cts'],
        ...resolve.extensionAlias,
      };
      resolve.extensions = [...(resolve.extensions ?? ['...']), '.ts'];
    },
  };
}

export const plugins = createUnplugin(createPlugin) as unknown as Plugins;
