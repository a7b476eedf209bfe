import type Handlebars from 'handlebars';
import libraries from '../../core/lang/libraries.cjs';
import { isPlainObject } from '../../core/lang/types.js';
import { EnumConstant } from './EnumConstant.js';
import { holderOf, partialContext } from './partialContext.js';
import { showValue } from '../../core/value/valueTypes.js';

export type HandlebarsEnvironment = typeof Handlebars;

type Lookup = (parent: unknown, name: unknown) => unknown;
type Helper = (this: unknown, subject: unknown, options: Handlebars.HelperOptions) => unknown;

/** What Handlebars compiles a template to. */
interface CompiledTemplate {
  main(runtime: Runtime, ...rest: unknown[]): string;
}

/** Every property that a template reads, and every partial that it calls, goes through this. */
interface Runtime {
  lookupProperty: Lookup;
  escapeExpression(value: unknown): string;
  invokePartial(partial: unknown, context: unknown, options: { hash?: object | undefined }): string;
  isWidened?: boolean;
}

/**
 * A Handlebars of its own, sharing no helper or partial with any other. In it a `Map` reads like an object,
 * and `{{order.total}}` also finds a Java-style `getTotal()`.
 */
export function createHandlebars(): HandlebarsEnvironment {
  const handlebars = libraries.handlebars().create();
  widenLookups(handlebars);
  setUpOnce(handlebars);

  const builtIn = { ...handlebars.helpers } as Record<'each' | 'if', Helper>;
  handlebars.registerHelper({
    // `unless` calls this too.
    if(this: unknown, ...args: Parameters<Helper>) {
      if ((args[0] instanceof Map || args[0] instanceof Set) && args[0].size === 0) args[0] = false;
      return builtIn.if.apply(this, args);
    },
    each(this: unknown, ...args: Parameters<Helper>) {
      if (!(args[0] instanceof Map) || args[0].size === 0) return builtIn.each.apply(this, args);
      return eachEntry(args[0], args[1], handlebars);
    },
    lookup(this: unknown, subject: unknown, name: unknown, options: { lookupProperty: Lookup }) {
      return subject && read(subject, name, options.lookupProperty);
    },
  });
  return handlebars;
}

function widenLookups(handlebars: HandlebarsEnvironment): void {
  const { template } = handlebars;
  handlebars.template = (specification) => {
    const compiled = specification as CompiledTemplate;
    const main: CompiledTemplate['main'] = (runtime, ...rest) => {
      if (!runtime.isWidened) {
        const { lookupProperty: guarded, invokePartial, escapeExpression } = runtime;
        // Handlebars makes text with `+`, which a Temporal value refuses.
        runtime.escapeExpression = (value) => escapeExpression(showValue(value));
        runtime.invokePartial = (partial, context, { hash, ...options }) =>
          invokePartial.call(runtime, partial, hash ? partialContext(context, hash) : context, options);
        runtime.lookupProperty = (parent, name) => read(parent, name, guarded);
        runtime.isWidened = true;
      }
      return compiled.main(runtime, ...rest);
    };
    return template({ ...compiled, main });
  };
}

/**
 * Before each render Handlebars wraps every helper anew, which costs more than a small page does. The helpers never
 * change here, so that is redone only after a render that may have left things otherwise: as a partial, or one that failed.
 */
function setUpOnce(handlebars: HandlebarsEnvironment): void {
  const { template } = handlebars;
  handlebars.template = (specification) => {
    const compiled = specification as CompiledTemplate;
    let isSetUp = false;
    const main: CompiledTemplate['main'] = (...args) => {
      try {
        return compiled.main(...args);
      } catch (error) {
        isSetUp = false;
        throw error;
      }
    };
    const render = template({ ...compiled, main }) as Handlebars.TemplateDelegate & {
      _setup(options: Handlebars.RuntimeOptions): void;
    };
    const setUp = render._setup;
    render._setup = (options) => {
      if (options.partial || !isSetUp) setUp(options);
      isSetUp = !options.partial;
    };
    return render;
  };
}

/** `guarded` is Handlebars' own look-up, which keeps methods and prototypes out of reach. */
function read(context: unknown, name: unknown, guarded: Lookup): unknown {
  const parent = holderOf(context, name);
  const key = EnumConstant.plain(name);
  if (parent instanceof Map && parent.has(key)) return parent.get(key);
  return EnumConstant.named(propertyOf(parent, key, guarded), parent, key);
}

function propertyOf(parent: unknown, name: unknown, guarded: Lookup): unknown {
  const value = guarded(parent, name);
  if (value !== undefined || typeof name !== 'string' || typeof parent !== 'object' || isPlainObject(parent))
    return value;

  const property = name.charAt(0).toUpperCase() + name.slice(1);
  const getter = [`get${property}`, `is${property}`]
    .map((each): unknown => Reflect.get(parent!, each))
    .find((each) => typeof each === 'function' && each.length === 0);
  return (getter as (() => unknown) | undefined)?.call(parent);
}

/** Not by way of an object, which would put numeric keys in another order and turn every key into text. */
function eachEntry(
  map: Map<unknown, unknown>,
  options: Handlebars.HelperOptions,
  handlebars: HandlebarsEnvironment,
): string {
  return Array.from(map, ([key, value], index) => {
    const position = { key, index, first: index === 0, last: index === map.size - 1 };
    const data: unknown = Object.assign(handlebars.createFrame(options.data), position);
    return options.fn(value, { data, blockParams: [value, key] });
  }).join('');
}
