const SYNTAX = /[{}\\]/;
const ONE_KEY = /^\{([^{}]*)\}$/;

/**
 * Tells whether the placeholders in a template that a validator has put together are surely its author's. It may
 * have quoted the value, so they are not if any text in the value could have made one.
 */
export function authorshipTest(value: unknown): (template: string) => boolean {
  let suspect: string | undefined;
  const verdicts = new Map<string, boolean>();
  return (template) => {
    if (!SYNTAX.test(template)) return false;
    suspect ??= suspectTextIn(value);
    if (!suspect) return true;
    const key = ONE_KEY.exec(template)?.[1]?.toLowerCase();
    if (key === undefined) return false;
    if (!verdicts.has(key)) verdicts.set(key, !suspect.includes(key));
    return verdicts.get(key)!;
  };
}

function suspectTextIn(value: unknown): string {
  let text = '';
  const reached = new Set([value]);
  for (const each of reached) {
    if (typeof each === 'string' && SYNTAX.test(each)) text += each.toLowerCase();
    if (typeof each !== 'object' || each === null || ArrayBuffer.isView(each)) continue;
    const isIterable = Array.isArray(each) || each instanceof Set || each instanceof Map;
    for (const part of isIterable ? each : Object.entries(each).flat()) reached.add(part);
  }
  return text;
}
