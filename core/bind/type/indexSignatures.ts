import { unionOf } from './composeTypes.js';
import { factsOf, type Index, type IndexSignature } from './TypeDescriptor.js';

/** The index signatures of one object type, taken together. */
export function indexOf(signatures: readonly IndexSignature[]): Index {
  if (signatures.length === 1) return { ...signatures[0]!, signatures };
  const isOpen = ({ key }: IndexSignature): boolean => key.getType() === String;
  return {
    key: signatures.find(isOpen)?.key ?? unionOf(signatures.map(({ key }) => key)),
    value: unionOf(signatures.map(({ value }) => value)),
    signatures: signatures.toSorted((a, b) => Number(isOpen(a)) - Number(isOpen(b))),
  };
}

/** The narrowest signature that covers a key. */
export function signatureFor(index: Index | undefined, name: string): IndexSignature | undefined {
  return index?.signatures.find(({ key }) => {
    const { type, structure } = factsOf(key);
    if (structure?.kind === 'template') return structure.pattern.test(name);
    return type !== Number || String(Number(name)) === name;
  });
}
