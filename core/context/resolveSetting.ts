import { TypeDescriptor, type TypeRef } from '../bind/type/TypeDescriptor.js';
import { ConfigurationError } from '../lang/ConfigurationError.js';
import { isErased, whyErased } from '../lang/ParamTypes.js';
import type { Environment } from './Environment.js';
import type { InjectionPoint } from './InjectionPoint.js';
import { convertSetting } from './properties/convertSetting.js';

/** The value for a `@Value`: its expression with the placeholders filled in, converted to the point's type. */
export function resolveSetting(
  { place, type, declared }: InjectionPoint,
  expression: string,
  environment: Environment,
): unknown {
  if (!declared && (isErased(type) || type === Array)) {
    const problem = type === Array ? 'its element type is not recorded' : whyErased(type);
    const fix = `Declare a plain type, or write @Value('${expression}', { type: ${type === Array ? '[String]' : 'String'} }).`;
    throw new ConfigurationError('DS_UNKNOWN_PARAMETER_TYPE', `${place}: ${problem}. ${fix}`);
  }
  if (expression.includes('#{')) {
    const message = `${place}: there is no expression language for ${expression}. Use \${name:default}, or a @Bean method.`;
    throw new ConfigurationError('DS_INVALID_PROPERTY', message);
  }
  const text = environment.resolvePlaceholders(expression, place);
  const descriptor = declared ?? TypeDescriptor.of(type as TypeRef);
  try {
    return convertSetting(text, descriptor);
  } catch {
    // Settings hold secrets, so the value is left out, and with it the cause, which quotes it.
    const message = `${place}: the value of ${expression} is not a ${descriptor.getName()}. Correct the setting.`;
    throw new ConfigurationError('DS_INVALID_PROPERTY', message);
  }
}
