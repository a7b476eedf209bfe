import { readFileSync } from 'node:fs';
import { decodeDocument, MalformedInputException } from '../../http/charsets.js';
import { ConfigurationError } from '../../lang/ConfigurationError.js';
import libraries from '../../lang/libraries.cjs';

/** A `\u` that four hexadecimal digits do not follow, where the backslash is not itself escaped. */
const BROKEN_ESCAPE = /(?<!\\)(?:\\\\)*\\u(?![\da-fA-F]{4})/;

/** Reads a file in the syntax of Java's `Properties`. A byte-order mark overrules `charset`. */
export function readProperties(path: string, charset: string): Map<string, string> {
  // The parser continues a key or a separator only across a bare line feed.
  const source = decode(path, charset).replace(/\r\n?/g, '\n');
  const properties = new Map<string, string>();
  for (const node of libraries.dotProperties().parseLines(source, true)) {
    if (!(node instanceof libraries.dotProperties().Pair)) continue;
    const [start, , , end] = node.range!;
    const broken = BROKEN_ESCAPE.exec(source.slice(start, end));
    if (broken) {
      const line = source.slice(0, start + broken.index).split('\n').length;
      throw invalid(path, line, 'four hexadecimal digits must follow \\u. Write \\\\ for a backslash.');
    }
    properties.set(node.key, node.value);
  }
  return properties;
}

function decode(path: string, charset: string): string {
  const bytes = readFileSync(path);
  try {
    return decodeDocument(bytes, charset);
  } catch (error) {
    if (!(error instanceof MalformedInputException)) throw error;
    const line = bytes
      .toString()
      .split('\uFFFD', 1)[0]!
      .split(/\r\n?|\n/).length;
    throw invalid(path, line, `it is not ${charset}. Save it as UTF-8, or name its charset in "encoding".`);
  }
}

function invalid(path: string, line: number, problemAndFix: string): ConfigurationError {
  return new ConfigurationError('DS_INVALID_MESSAGES', `${path}, line ${line}: ${problemAndFix}`);
}
