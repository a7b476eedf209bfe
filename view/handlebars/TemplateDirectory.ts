import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { decodeDocument } from '../../core/http/charsets.js';
import { ConfigurationError } from '../../core/lang/ConfigurationError.js';
import type { HandlebarsEnvironment } from './createHandlebars.js';

export type Template = ReturnType<HandlebarsEnvironment['compile']>;

/** A partial in one of these directories also answers to its name without the directory. */
const PARTIAL_DIRECTORY = /^(partials|layouts)\//;

/**
 * The templates under one directory, compiled and indexed by name. A name is only ever looked up in the index
 * and never joined to a path, so none can lead outside. Every template can also be used as a partial.
 */
export class TemplateDirectory {
  readonly #directory: string;
  readonly #extensions: readonly string[];
  readonly #handlebars: HandlebarsEnvironment;
  readonly #templates = new Map<string, Template>();
  #version = '';

  constructor(directory: string, extensions: readonly string[], handlebars: HandlebarsEnvironment) {
    this.#directory = directory;
    this.#extensions = extensions;
    this.#handlebars = handlebars;
    this.refresh();
  }

  /** The name is a path from the directory, with or without the extension. */
  get(name: string): Template | undefined {
    return this.#templates.get(name) ?? this.#templates.get(name.replace(/\/+/g, '/').replace(/^\//, ''));
  }

  /** Compiles everything again if any file has been added, changed or removed. */
  refresh(): void {
    // Of two files with one name, the extension listed first is to win, so it is registered last.
    const rank = (file: string): number => this.#extensions.findIndex((each) => file.endsWith(each));
    const files = this.#list().sort((a, b) => rank(b.file) - rank(a.file));
    const version = files.map(({ file, stats }) => `${file} ${stats.mtimeMs} ${stats.size}`).join('\n');
    if (version === this.#version) return;

    const compiled = files.map(({ file, name }) => ({ file, name, template: this.#compile(file) }));
    this.#templates.clear();
    for (const name of Object.keys(this.#handlebars.partials)) this.#handlebars.unregisterPartial(name);
    for (const { file, name, template } of compiled) {
      this.#templates.set(file, template).set(name, template);
      this.#handlebars.registerPartial(name, template);
    }
    for (const { name, template } of compiled.filter((each) => PARTIAL_DIRECTORY.test(each.name))) {
      this.#handlebars.registerPartial(name.replace(PARTIAL_DIRECTORY, ''), template);
    }
    this.#version = version;
  }

  #list(): { file: string; name: string; stats: { mtimeMs: number; size: number } }[] {
    return readdirSync(this.#directory, { recursive: true, encoding: 'utf8' }).flatMap((path) => {
      const extension = this.#extensions.find((each) => path.endsWith(each));
      const stats = extension && statSync(join(this.#directory, path), { throwIfNoEntry: false });
      if (!stats || !stats.isFile()) return [];
      const file = path.replaceAll(sep, '/');
      return [{ file, name: file.slice(0, -extension.length), stats }];
    });
  }

  #compile(file: string): Template {
    const path = join(this.#directory, file);
    try {
      // Handlebars compiles on first use. Parsing now is what brings a syntax error forward to start-up.
      const syntaxTree = this.#handlebars.parseWithoutProcessing(decodeDocument(readFileSync(path)));
      // Indenting a partial's output would also indent the user's text inside a <textarea> or <pre>.
      return this.#handlebars.compile(syntaxTree, { preventIndent: true });
    } catch (cause) {
      const message = `${path} is not a Handlebars template in UTF-8. Correct it: ${(cause as Error).message}`;
      throw new ConfigurationError('DS_INVALID_TEMPLATE', message, { cause });
    }
  }
}
