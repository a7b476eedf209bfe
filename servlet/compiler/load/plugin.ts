import { createUnplugin, type UnpluginOptions } from 'unplugin';
import { rejectUnknownKeys } from '../../../core/lang/ConfigurationError.js';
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

function createPlugin(options: PluginOptions | undefined = {}): UnpluginOptions {
  rejectUnknownKeys('The plugin', options, ['tsconfig']);
  const compiler = new ModuleCompiler('module', options.tsconfig);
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
      return { code, map: JSON.parse(map) as { mappings: string } };
    },
    esbuild: {
      onLoadFilter: /\.([cm]?ts|tsx)$/,
      loader: (_code: string, id: string) => (id.endsWith('x') ? 'jsx' : 'js'),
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
