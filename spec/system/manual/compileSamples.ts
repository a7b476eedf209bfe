import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { CompileStep } from '#internal/servlet/compiler/CompileStep.js';
import { loadTypeScript } from '#internal/servlet/compiler/program/typescript.js';
import ts from 'typescript';
import { ecosystem } from '../libraries/ecosystem.js';
import { projectRoot } from '../processes.js';
import { pageAt } from './pages.js';

/** A first line such as `// app.ts`, `# i18n/messages.properties` or `{{! views/cart.hbs }}`. */
const fileNameOf = ({ source }) => /^(?:\/\/|#|\{\{!) ([\w./]+\.\w+)(?: \}\})?\n/.exec(source)?.[1];

export const isTypeScript = ({ language }) => ['ts', 'typescript'].includes(language);

/**
 * Each page is a folder that exists only for the compiler, placed like a conformance topic so that those samples
 * find the harness. A sample that names its file can be imported by the others.
 */
function sourcePathOf(page, block) {
  const folder = join(projectRoot, 'spec/conformance/topics', `manual-${basename(page.path, '.md')}`);
  return join(folder, fileNameOf(block) ?? `line${block.line}.ts`);
}

function optionsOfReadme() {
  const { source } = pageAt('README.md').blocks.find(({ language }) => language === 'json');
  return ts.convertCompilerOptionsFromJson(JSON.parse(source).compilerOptions, projectRoot).options;
}

/** Compiles the TypeScript samples of some pages, with the compile step and the settings that the README gives. */
export function compileSamples(pages) {
  const options = optionsOfReadme();
  const sources = new Map(
    pages.flatMap((page) =>
      page.blocks.filter(isTypeScript).map((block) => [sourcePathOf(page, block), block.source]),
    ),
  );
  const folders = new Set([...sources.keys()].map(dirname));
  const host = ts.createCompilerHost(options);
  host.fileExists = (path) => sources.has(path) || ts.sys.fileExists(path);
  host.directoryExists = (path) => folders.has(path) || ts.sys.directoryExists(path);
  host.readFile = (path) => sources.get(path) ?? ts.sys.readFile(path);
  host.getCurrentDirectory = () => projectRoot;
  const cache = ts.createModuleResolutionCache(projectRoot, (name) => name, options);
  // A sample may also import the libraries of the system specs.
  host.resolveModuleNameLiterals = (names, from, _, __, file) =>
    names.map((name) => {
      const mode = ts.getModeForUsageLocation(file, name, options);
      const found = ts.resolveModuleName(name.text, from, options, host, cache, undefined, mode);
      return found.resolvedModule || !sources.has(from)
        ? found
        : ts.resolveModuleName(
            name.text,
            join(ecosystem, 'sample.ts'),
            options,
            host,
            cache,
            undefined,
            mode,
          );
    });
  const program = ts.createProgram([...sources.keys()], options, host);
  loadTypeScript(projectRoot);
  const step = new CompileStep(program, host, (path) => path.replace(/ts$/, 'js'));

  return {
    options,

    errorsIn(page) {
      return page.blocks.filter(isTypeScript).flatMap((block) => {
        const file = program.getSourceFile(sourcePathOf(page, block));
        const mistakes = step.mistakes.filter((each) => each.file === file);
        return [
          ...mistakes,
          ...program.getSyntacticDiagnostics(file),
          ...program.getSemanticDiagnostics(file),
        ].map(
          ({ start, messageText }) =>
            `${page.path}:${block.line + 1 + file.getLineAndCharacterOfPosition(start).line} ` +
            ts.flattenDiagnosticMessageText(messageText, ' '),
        );
      });
    },

    /** Writes a page's compiled samples and its other named files. Returns the file to run for one sample. */
    emit(page, sample, directory) {
      const write = (name, text) => {
        mkdirSync(dirname(join(directory, name)), { recursive: true });
        writeFileSync(join(directory, name), text);
      };
      for (const block of page.blocks) {
        if (isTypeScript(block)) {
          const file = program.getSourceFile(sourcePathOf(page, block));
          program.emit(
            file,
            (path, text) => write(basename(path), text),
            undefined,
            false,
            step.transformers,
          );
        } else if (fileNameOf(block)) write(fileNameOf(block), block.source);
      }
      return `${basename(sourcePathOf(page, sample), '.ts')}.js`;
    },
  };
}
