// This file alone is CommonJS: `require('a literal')` is the one way to load a module that is synchronous, that can
// wait until it is needed, and that every bundler follows.

function onFirstUse<Library>(load: () => Library): () => Library {
  let library: Library | undefined;
  return () => (library ??= load());
}

/** Some of the libraries need Node's own modules. A bundle that cannot give them those must not start. */
function requireNodeModules(): typeof import('node:module') {
  // Rollup leaves a `require` alone if it stands in a `try` itself.
  const load = (): typeof import('node:module') => require('node:module');
  try {
    return load();
  } catch (cause) {
    const code = 'DS_BUNDLE_WITHOUT_REQUIRE';
    const message =
      `${code}: this bundle is an ES module in which CommonJS libraries cannot load the modules of Node. ` +
      'Bundle with dispatcher-servlet/plugin, or in the format "cjs", or give esbuild the banner ' +
      `"import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);".`;
    throw Object.assign(new Error(message, { cause }), { code });
  }
}

const modules = requireNodeModules();
const loadAcorn = (): typeof import('acorn') => require('acorn');
// `__filename` alone does not tell, since Bun's bundler writes out the path that this file once had.
const isBundled = typeof __filename !== 'string' || !/\(.acorn.\)/.test(String(loadAcorn));
const ownFile = isBundled ? undefined : __filename;

/** The dependencies, each loaded on first use, so that an application pays only for the features it has. */
export = {
  acorn: onFirstUse(loadAcorn),
  busboy: onFirstUse<typeof import('@fastify/busboy')>(() => require('@fastify/busboy')),
  cookie: onFirstUse<typeof import('cookie')>(() => require('cookie')),
  dotProperties: onFirstUse<typeof import('dot-properties')>(() => require('dot-properties')),
  // The package's main module also hooks `require.extensions`, for the whole process.
  handlebars: onFirstUse<typeof import('handlebars')>(() => require('handlebars/dist/cjs/handlebars.js')),
  iconv: onFirstUse<typeof import('iconv-lite')>(() => require('iconv-lite')),
  mimeTypes: onFirstUse<typeof import('mime-types')>(() => require('mime-types')),
  saxes: onFirstUse<typeof import('saxes')>(() => require('saxes')),
  send: onFirstUse<typeof import('@fastify/send')>(() => require('@fastify/send')),
  yaml: onFirstUse<typeof import('yaml')>(() => require('yaml')),

  /** The folder of the package's compiled code. A bundle has none. */
  home: ownFile?.match(/^(.*[\\/])core[\\/]lang[\\/]libraries\.cjs$/)?.[1],

  /** Where an optional peer is installed. A bundle, or a linked copy of this package, finds it only from the application. */
  folderOf(name: string): string | undefined {
    for (const from of [ownFile, process.argv[1], `${process.cwd()}/`]) {
      try {
        return modules
          .createRequire(from!)
          .resolve(`${name}/package.json`)
          .replace(/.package\.json$/, '');
      } catch {
        // It may be found from the next place.
      }
    }
    return undefined;
  },

  /** Looks for a library that the application may have loaded, without loading it or having it bundled. */
  ifLoaded(name: string): () => unknown {
    const locate = onFirstUse(() => {
      try {
        const loader = modules.createRequire(ownFile!);
        return { cache: loader.cache, path: loader.resolve(name) };
      } catch {
        return { cache: undefined, path: '' };
      }
    });
    return () => locate().cache?.[locate().path]?.exports;
  },
};
