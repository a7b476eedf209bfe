import type { Class } from '../../../lang/types.js';
import { jsonMistake } from '../model/traits.js';

/** Turns the name that a property has in its class into that in a document. */
export interface PropertyNamingStrategy {
  translate(propertyName: string): string;
}

abstract class NamingBase implements PropertyNamingStrategy {
  abstract translate(propertyName: string): string;
}

/** Jackson takes a run of capitals for one word, and drops one underscore at the start. */
const toSnakeCase = (name: string): string =>
  name
    .replace(/^_/, '')
    .replace(/(?<=[^_\p{Lu}])(?=\p{Lu})/gu, '_')
    .toLowerCase();

/** Here the last capital of a run starts the next word. */
const separatedBy = (separator: string) => (name: string) =>
  name.replace(/(?<=\P{Lu})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\P{Lu})/gu, separator).toLowerCase();

const strategy = (translate: (name: string) => string): new () => PropertyNamingStrategy =>
  class extends NamingBase {
    translate(propertyName: string): string {
      return translate(propertyName);
    }
  };

const LowerCamelCaseStrategy = strategy((name) => name);
const UpperCamelCaseStrategy = strategy((name) => name.charAt(0).toUpperCase() + name.slice(1));
const SnakeCaseStrategy = strategy(toSnakeCase);
const UpperSnakeCaseStrategy = strategy((name) => toSnakeCase(name).toUpperCase());
const LowerCaseStrategy = strategy((name) => name.toLowerCase());
const KebabCaseStrategy = strategy(separatedBy('-'));
const LowerDotCaseStrategy = strategy(separatedBy('.'));

/** The classes for `@JsonNaming`, their instances for a mapper, and `NamingBase` to extend. */
export const PropertyNamingStrategies = {
  NamingBase: NamingBase as abstract new () => PropertyNamingStrategy,
  LowerCamelCaseStrategy,
  UpperCamelCaseStrategy,
  SnakeCaseStrategy,
  UpperSnakeCaseStrategy,
  LowerCaseStrategy,
  KebabCaseStrategy,
  LowerDotCaseStrategy,
  LOWER_CAMEL_CASE: new LowerCamelCaseStrategy(),
  UPPER_CAMEL_CASE: new UpperCamelCaseStrategy(),
  SNAKE_CASE: new SnakeCaseStrategy(),
  UPPER_SNAKE_CASE: new UpperSnakeCaseStrategy(),
  LOWER_CASE: new LowerCaseStrategy(),
  KEBAB_CASE: new KebabCaseStrategy(),
  LOWER_DOT_CASE: new LowerDotCaseStrategy(),
} as const;

export function namingOf(
  given: PropertyNamingStrategy | Class<PropertyNamingStrategy>,
  place: string,
): (name: string) => string {
  const instance =
    typeof given === 'function' ? (Reflect.construct(given, []) as PropertyNamingStrategy) : given;
  if (typeof instance?.translate === 'function') return (name) => instance.translate(name);
  throw jsonMistake(place, 'it takes a strategy, such as PropertyNamingStrategies.SnakeCaseStrategy');
}
