import { readProperty } from '../beans/readProperty.js';
import { type BindingResult, recorderOf } from './BindingResult.js';

/**
 * Gives each required member that was not sent the error `required`, unless a constraint has reported it or a schema
 * has put a default into the value that it `parsed`.
 */
export function reportMissing(result: BindingResult, parsed?: unknown): void {
  const recorder = recorderOf(result);
  if (recorder.missing.length === 0 || recorder.isDeferred) return;
  const reported = new Set(result.getFieldErrors().map((error) => error.getField()));
  for (const { keys, type } of recorder.missing.splice(0)) {
    const { path } = readProperty(result.getTarget(), keys);
    if (reported.has(path) || readProperty(parsed, keys).value != null) continue;
    reported.add(path);
    recorder.addBindingFailure({ path, value: '', type }, 'required', `Field '${path}' is required`);
  }
}
