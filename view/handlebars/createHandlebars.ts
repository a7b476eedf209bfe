import type Handlebars from 'handlebars';
import { lazyRequire } from '../../core/lang/lazily.js';

// The package's main module also hooks `require.extensions`, for the whole process.
const library = lazyRequire<typeof Handlebars>('handlebars/dist/cjs/handlebars.js');

export type HandlebarsEnvironment = typeof Handlebars;

/** Lets `{{ex.name}}` and a model class's getters work. Methods, `constructor` and `__proto__` stay hidden. */
export const PROPERTY_ACCESS = {
  allowProtoPropertiesByDefault: true,
  allowProtoMethodsByDefault: false,
} as const;

interface Compiler {
  nameLookup(parent: unknown, name: string, type: string): unknown;
}

/** A Handlebars of its own, sharing no helper or partial with any other, in which a `Map` reads like an object. */
export function createHandlebars(): HandlebarsEnvironment {
  const handlebars = library().create();

  const compilers = handlebars as unknown as { JavaScriptCompiler: new () => Compiler };
  class MapAwareCompiler extends compilers.JavaScriptCompiler {
    readonly compiler = MapAwareCompiler;

    override nameLookup(parent: unknown, name: string, type: string): unknown {
      const property = super.nameLookup(parent, name, type);
      if (type !== 'context') return property;
      const key = JSON.stringify(name);
      return [
        '(',
        parent,
        ' instanceof Map && ',
        parent,
        `.has(${key}) ? `,
        parent,
        `.get(${key}) : `,
        property,
        ')',
      ];
    }
  }
  compilers.JavaScriptCompiler = MapAwareCompiler;

  for (const name of ['each', 'lookup']) {
    const builtIn = handlebars.helpers[name] as (...args: unknown[]) => unknown;
    handlebars.registerHelper(name, function (this: unknown, subject: unknown, ...rest: unknown[]) {
      return builtIn.call(this, subject instanceof Map ? Object.fromEntries(subject) : subject, ...rest);
    });
  }
  return handlebars;
}
