import { isUtf8 } from 'node:buffer';
import { existsSync, readFileSync } from 'node:fs';
import { extname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { decodeDocument, ISO_8859_1, UTF_8 } from '../../http/charsets.js';
import { ConfigurationError } from '../../lang/ConfigurationError.js';
import libraries from '../../lang/libraries.cjs';
import { PropertySource } from './PropertySource.js';

/** The absolute path of a file that the `configLocation` option names. */
export function requireConfigFile(location: string | URL): string {
  const isUrl = location instanceof URL || location.startsWith('file://');
  const path = resolve(isUrl ? fileURLToPath(location) : location);
  if (/\.(properties|ya?ml)$/.test(path) && existsSync(path)) return path;
  throw new ConfigurationError(
    'DS_INVALID_OPTION',
    `The "configLocation" option: ${path} is no .properties, .yml or .yaml file. A relative path starts at the ` +
      `working directory; new URL('./application.yml', import.meta.url) starts at your module.`,
  );
}

/** The files such as `application-dev.yml` that lie beside a file. */
export function profileFilesOf(path: string, profiles: readonly string[]): string[] {
  const stem = path.slice(0, -extname(path).length);
  return profiles
    .flatMap((profile) => ['yaml', 'yml', 'properties'].map((extension) => `${stem}-${profile}.${extension}`))
    .filter((file) => existsSync(file));
}

/** The documents of a file, in order. */
export function readConfigFile(path: string): PropertySource[] {
  const bytes = readFileSync(path);
  const text = decodeDocument(bytes, isUtf8(bytes) ? UTF_8 : ISO_8859_1).replace(/\r\n?/g, '\n');
  return (path.endsWith('.properties') ? parseProperties(text) : parseYaml(text, path)).map(
    PropertySource.of,
  );
}

function parseProperties(text: string): Map<string, unknown>[] {
  const { parseLines } = libraries.dotProperties();
  return text
    .split(/^[#!]---[ \t]*$/m)
    .map(
      (document) => new Map(parseLines(document).filter((line) => Array.isArray(line)) as [string, string][]),
    );
}

/** Every scalar stays text, so that `1.10` and `no` reach a string as they were written. */
function parseYaml(text: string, path: string): Map<string, unknown>[] {
  const { parseAllDocuments } = libraries.yaml();
  return parseAllDocuments(text, { schema: 'failsafe', customTags: ['null'], merge: true }).map(
    (document, index) => {
      // The parser's own message quotes the line, which may hold a secret.
      const [error] = document.errors;
      if (error)
        throw invalid(
          `${path}, line ${error.linePos?.[0].line}: this is not valid YAML (${error.code}). Correct it.`,
        );

      let content: unknown;
      try {
        content = document.toJS({ mapAsMap: true, reviver: (_, value) => value ?? '' });
      } catch {
        throw invalid(
          `${path}, document ${index + 1}: an alias or a merge cannot be resolved. Quote a value that starts with "*".`,
        );
      }
      if (content instanceof Map || content === '') return new Map(content || []);
      throw invalid(`${path}, document ${index + 1}: it holds no settings. Write them as "name: value".`);
    },
  );
}

function invalid(message: string): ConfigurationError {
  return new ConfigurationError('DS_INVALID_PROPERTY', message);
}
