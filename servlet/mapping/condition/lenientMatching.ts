import type { PathPattern } from '../../pattern/PathPattern.js';
import type { BuilderConfiguration } from './BuilderConfiguration.js';

// The looser matching of older Spring versions. It reads a path as a shorter one, and leaves the patterns alone.

type Segments = readonly string[];

/** The spelling of a path that a pattern is to be matched against. */
export function spellingFor(pattern: PathPattern, sent: Segments, options: BuilderConfiguration): Segments {
  const shortened = shorten(sent, options);
  if (!shortened) return sent;
  if (shortened.length < sent.length) return pattern.matches(sent) ? sent : shortened;
  // The extension goes first, so that it stays out of a variable. A pattern with a dot has its own view of it.
  const keepsExtension = pattern.catchAll?.side === 'end' || pattern.getPatternString().includes('.');
  return keepsExtension || !pattern.matches(shortened) ? sent : shortened;
}

/** The path without its trailing slash or its extension, or null if it may lose neither. */
export function shorten(segments: Segments, options: BuilderConfiguration): Segments | null {
  if (options.useTrailingSlashMatch() && segments.at(-1) === '')
    return segments.at(-2) ? segments.slice(0, -1) : null;
  if (!options.useSuffixPatternMatch()) return null;

  const last = segments.at(-1) ?? '';
  const dot = last.lastIndexOf('.');
  if (dot <= 0) return null;
  const registered = options.getContentNegotiationManager()?.getMediaTypeMappings();
  if (options.useRegisteredSuffixPatternMatch() && !registered?.has(last.slice(dot + 1))) return null;
  return segments.with(-1, last.slice(0, dot));
}
