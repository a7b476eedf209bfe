import { ConfigurationError, rejectUnknownKeys } from '../../core/lang/ConfigurationError.js';
import { requireDirectory } from '../../core/lang/files.js';
import { atOnce } from '../../core/lang/synchronous.js';
import { entriesOf, isSyncFunction, listOf, type MapLike } from '../../core/lang/types.js';
import type { View } from '../../core/web/model/View.js';
import { UrlBasedViewResolver } from '../UrlBasedViewResolver.js';
import { BUILT_IN_HELPERS } from './builtInHelpers.js';
import { createHandlebars } from './createHandlebars.js';
import { EnumConstant } from './EnumConstant.js';
import { HandlebarsView } from './HandlebarsView.js';
import { TemplateDirectory } from './TemplateDirectory.js';

/** A Handlebars helper. Its last argument is Handlebars' options object. */
export type TemplateHelper = (...args: never[]) => unknown;

/** Where the templates are, and how they are read. A directory that does not exist fails the start-up. */
export interface HandlebarsOptions {
  readonly directory: string | URL;
  /** Which files are templates. By default `.hbs`, `.handlebars` and `.html`. */
  readonly extension?: string | readonly string[];
  readonly helpers?: MapLike<TemplateHelper>;
  /** Whether the files are checked for changes on each request. On in development. */
  readonly reload?: boolean;
}

/** Resolves a name to the Handlebars template at that path under a directory. Templates are compiled once. */
export class HandlebarsViewResolver extends UrlBasedViewResolver {
  readonly #templates: TemplateDirectory;
  readonly #reload: boolean;

  constructor(options: HandlebarsOptions | string | URL) {
    super();
    const settings = typeof options === 'string' || options instanceof URL ? { directory: options } : options;
    rejectUnknownKeys('The "views" option', settings, ['directory', 'extension', 'helpers', 'reload']);
    const {
      directory,
      extension = ['.hbs', '.handlebars', '.html'],
      helpers = {},
      reload = false,
    } = settings as HandlebarsOptions;

    const handlebars = createHandlebars();
    for (const [name, helper] of [...entriesOf(BUILT_IN_HELPERS), ...entriesOf(helpers)]) {
      if (!isSyncFunction(helper)) {
        const fix = 'Give a function that is not async, and put what has to be awaited into the model.';
        throw new ConfigurationError(
          'DS_INVALID_OPTION',
          `The "views" option: the helper "${name}" cannot be used. ${fix}`,
        );
      }
      const place = `The helper "${name}"`;
      const isBuiltIn = helper === Reflect.get(BUILT_IN_HELPERS, name);
      handlebars.registerHelper(name, function (this: unknown, ...args: unknown[]) {
        return atOnce(Reflect.apply(helper, this, isBuiltIn ? args : withPlainEnums(args)), place);
      });
    }
    this.#templates = new TemplateDirectory(
      requireDirectory(directory, 'The "views" option'),
      listOf(extension).map((each) => each.replace(/^\.?/, '.')),
      handlebars,
    );
    this.#reload = reload;
  }

  protected override buildView(name: string): View | null {
    if (this.#reload) this.#templates.refresh();
    const template = this.#templates.get(name);
    return template ? new HandlebarsView(template) : null;
  }
}

/** An application's helper gets the numbers that its types promise, also as named arguments. */
function withPlainEnums(args: unknown[]): unknown[] {
  const { hash } = args.at(-1) as { hash: Record<string, unknown> };
  for (const name in hash) hash[name] = EnumConstant.plain(hash[name]);
  return args.map(EnumConstant.plain);
}
