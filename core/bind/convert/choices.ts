import { memoize } from '../../lang/lazily.js';
import { ConversionFailedException } from '../exceptions/ConversionFailedException.js';
import { factsOf, type Literal, type Structure, type TypeDescriptor } from '../type/TypeDescriptor.js';

// Types that admit only some texts: declared enums, unions of literals, and template literals.

type Choice = Extract<Structure, { kind: 'choice' }>;

/** A string constant goes by its name as well as by its value. A numeric one goes by its names alone. */
const spellingsOf = memoize(
  ({ names, constants = {} }: Choice): ReadonlyMap<string, Literal> =>
    new Map([
      ...Object.entries(constants),
      ...Array.from(names, ([value, name]) => [String(name), value] as const),
    ]),
);

export function findChoice(text: string, type: TypeDescriptor): Literal | undefined {
  const { structure } = factsOf(type);
  if (structure?.kind === 'template') return structure.pattern.test(text) ? text : undefined;
  return structure?.kind === 'choice' ? spellingsOf(structure).get(text) : undefined;
}

export function parseChoice(text: string, type: TypeDescriptor): Literal {
  const value = findChoice(text, type) ?? findChoice(text.trim(), type);
  if (value !== undefined) return value;
  const names = choiceNamesOf(type);
  throw new ConversionFailedException(
    names
      ? `No enum constant [${text.trim()}] among [${names.join(', ')}]`
      : `"${text}" does not have the form ${type.getName()}`,
  );
}

export function isChoice(type: TypeDescriptor): boolean {
  const kind = factsOf(type).structure?.kind;
  return kind === 'choice' || kind === 'template';
}

export function choiceNamesOf(type: TypeDescriptor): string[] | undefined {
  const { structure } = factsOf(type);
  return structure?.kind === 'choice' ? Array.from(structure.names.values(), String) : undefined;
}
