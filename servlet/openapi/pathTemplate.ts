import { wholePatternOf } from './schema/constraints.js';

/** A variable, whose expression may have braces of its own. */
const VARIABLE = /\{\*?([^:{}]+)(?::((?:\\.|[^\\{}]|\{[^{}]*\})*))?\}/g;

/** A mapping's pattern as OpenAPI spells it, and the expression of each variable. A wildcard has no spelling, and stays. */
export function pathTemplateOf(pattern: string): {
  path: string;
  variables: Map<string, string | undefined>;
} {
  const variables = new Map<string, string | undefined>();
  const path = pattern.replace(VARIABLE, (_, name: string, expression?: string) => {
    variables.set(name, expression && wholePatternOf(expression));
    return `{${name}}`;
  });
  return { path: path || '/', variables };
}

export function variablesIn(path: string): string[] {
  return Array.from(path.matchAll(VARIABLE), ([, name]) => name!);
}

/** To OpenAPI, paths that differ only in the names of their variables are one. */
export function shapeOf(path: string): string {
  return path.replace(VARIABLE, '{}');
}
