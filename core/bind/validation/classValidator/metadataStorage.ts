import type { MetadataStorage } from 'class-validator';
import { ConfigurationError } from '../../../lang/ConfigurationError.js';
import libraries from '../../../lang/libraries.cjs';
import { hasMethods } from '../../../lang/types.js';

const loadedLibrary = libraries.ifLoaded('class-validator');

/**
 * Where class-validator's decorators keep their records, or nothing if the application has not loaded it. The
 * package itself is asked. Only a copy that we cannot reach, as in a bundle, is found by the global that it sets.
 */
export function findMetadataStorage(): MetadataStorage | undefined {
  const library = loadedLibrary();
  const storage: unknown = hasMethods<{ getMetadataStorage(): unknown }>(library, 'getMetadataStorage')
    ? library.getMetadataStorage()
    : Reflect.get(globalThis, 'classValidatorMetadataStorage');
  if (library === undefined && storage === undefined) return undefined;
  if (hasMethods<MetadataStorage>(storage, 'getTargetValidationMetadatas', 'getTargetValidatorConstraints'))
    return storage;
  throw unsupportedVersion('its records cannot be read');
}

/** Validation must never be skipped for being misunderstood. */
export function unsupportedVersion(problem: string): ConfigurationError {
  return new ConfigurationError(
    'DS_UNSUPPORTED_VALIDATOR',
    `class-validator: ${problem}. Install version 0.14 or 0.15 of it.`,
  );
}
