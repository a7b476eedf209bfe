import { readFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { messageOf, readProperty } from '../../core/lang/errors.js';
import libraries from '../../core/lang/libraries.cjs';

export interface Frame {
  readonly callee: string;
  /** In the original source, if there is a source map. */
  readonly file: string;
  readonly line: number;
  /** False for Node's own code, packages and this framework. */
  readonly isApplication: boolean;
  /** The whole text of the file, for the application's frames. */
  readonly source: string | undefined;
}

const FRAME = /^\s+at (?:async )?(?:(.*?) \()?(.+?):(\d+):(\d+)\)?$/;
const SOURCE_FILE = /\.[cm]?[jt]sx?$/;

/** An error's stack, traced back through source maps whether or not Node was told to do that. */
export function framesOf(error: Error): Frame[] {
  const stack = readProperty(error, 'stack');
  if (typeof stack !== 'string') return [];
  // A message can hold a client's text, which must not pass for a frame and so name a file to read.
  const message = messageOf(error);
  const start = message.includes('\n') ? stack.indexOf(message) : 0;
  if (start < 0) return [];

  return stack
    .slice(start + (message.includes('\n') ? message.length : 0))
    .split('\n')
    .slice(1)
    .flatMap((text) => {
      const [, callee = '', location, line, column] = FRAME.exec(text) ?? [];
      return location ? [toFrame(callee, toPath(location), Number(line), Number(column))] : [];
    });
}

function toFrame(callee: string, file: string, line: number, column: number): Frame {
  const source = belongsToApplication(file) ? read(file) : undefined;
  const frame = { callee, file, line, source, ...(source && originalOf(file, source, line, column)) };
  // A bundle holds the packages too, and only its map tells them from the application.
  const isApplication = belongsToApplication(frame.file);
  return { ...frame, isApplication, source: isApplication ? frame.source : undefined };
}

function belongsToApplication(file: string): boolean {
  const isFramework = libraries.home !== undefined && file.startsWith(libraries.home);
  return SOURCE_FILE.test(file) && !/^node:|[\\/]node_modules[\\/]/.test(file) && !isFramework;
}

function originalOf(file: string, compiled: string, line: number, column: number): Partial<Frame> {
  try {
    const reference = /\/\/# sourceMappingURL=(\S+)\s*$/.exec(compiled)?.[1];
    if (!reference) return {};
    const isInline = reference.startsWith('data:');
    const mapUrl = isInline ? pathToFileURL(file) : new URL(reference, pathToFileURL(file));
    const json = isInline
      ? Buffer.from(reference.slice(reference.indexOf(',') + 1), 'base64')
      : readFileSync(mapUrl);
    const map = new SourceMap(JSON.parse(json.toString()));

    const entry = map.findEntry(line - 1, column - 1);
    if (!('originalSource' in entry)) return {};
    const { sourceRoot, sources, sourcesContent } = map.payload;
    const original = fileURLToPath(
      new URL((sourceRoot ? sourceRoot.replace(/\/?$/, '/') : '') + entry.originalSource, mapUrl),
    );
    const source = sourcesContent?.[sources.indexOf(entry.originalSource)] ?? read(original);
    return source === undefined ? {} : { file: original, line: entry.originalLine + 1, source };
  } catch {
    // Without a readable map, the compiled lines are still worth showing.
    return {};
  }
}

function toPath(location: string): string {
  try {
    return location.startsWith('file:') ? fileURLToPath(location) : location;
  } catch {
    return location;
  }
}

function read(file: string): string | undefined {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return undefined;
  }
}
