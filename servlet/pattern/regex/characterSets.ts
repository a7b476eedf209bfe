import type { CharacterSet } from './Expression.js';

/** Java's `\d`, `\w` and so on. Its `\s` is ASCII only, and its `\v` is a class, unlike JavaScript's. */
const SHORTHANDS = new Map([
  ['d', '0-9'],
  ['w', '\\w'],
  ['s', ' \\t-\\r'],
  ['h', '\\t\\u180e\\p{Zs}'],
  ['v', '\\n-\\r\\x85\\u2028\\u2029'],
]);

/** The names in `\p{…}` that only Java knows. The POSIX ones are ASCII only. */
const JAVA_PROPERTIES = new Map([
  ['Lower', 'a-z'],
  ['Upper', 'A-Z'],
  ['Alpha', 'a-zA-Z'],
  ['Digit', '0-9'],
  ['Alnum', 'a-zA-Z0-9'],
  ['XDigit', '0-9a-fA-F'],
  ['Punct', '!-/:-@\\[-`{-~'],
  ['Graph', '!-~'],
  ['Print', ' -~'],
  ['Blank', ' \\t'],
  ['Space', ' \\t-\\r'],
  ['Cntrl', '\\x00-\\x1f\\x7f'],
  ['ASCII', '\\x00-\\x7f'],
  ['javaLowerCase', '\\p{Lowercase}'],
  ['javaUpperCase', '\\p{Uppercase}'],
  ['javaLetter', '\\p{L}'],
  ['javaDigit', '\\p{Nd}'],
  ['javaLetterOrDigit', '\\p{L}\\p{Nd}'],
  ['IsAlphabetic', '\\p{Alphabetic}'],
  ['IsLetter', '\\p{L}'],
  ['IsDigit', '\\p{Nd}'],
  ['IsLowercase', '\\p{Lowercase}'],
  ['IsUppercase', '\\p{Uppercase}'],
  ['IsPunctuation', '\\p{P}'],
  ['IsWhite_Space', '\\p{White_Space}'],
  ['IsIdeographic', '\\p{Ideographic}'],
]);

export function not(set: CharacterSet): CharacterSet {
  return (codePoint) => !set(codePoint);
}

/** The set for the letter after a backslash, if it names one. A capital names the complement. */
export function shorthand(letter: string): CharacterSet | undefined {
  const members = SHORTHANDS.get(letter.toLowerCase());
  if (members === undefined) return undefined;
  return SHORTHANDS.has(letter) ? setOf(members) : not(setOf(members));
}

/** The set for `\p{name}`, if it is one of Java's own names, a general category or a script. */
export function property(name: string, ignoreCase: boolean): CharacterSet | undefined {
  const members = JAVA_PROPERTIES.get(name) ?? unicodeProperty(name);
  if (members === undefined) return undefined;
  try {
    return setOf(ignoreCase ? inEitherCase(members) : members);
  } catch {
    // The engine is the one that knows which categories and scripts exist.
    return undefined;
  }
}

/** Widens a set to both cases: of ASCII letters alone, as Java's `(?i)` does, or of all, as `(?iu)` does. */
export function ignoringCase(set: CharacterSet, unicode: boolean): CharacterSet {
  const has = (text: string): boolean => [...text].length === 1 && set(text.codePointAt(0)!);
  return (codePoint) => {
    if (set(codePoint)) return true;
    if (codePoint > 0x7f && !unicode) return false;
    const character = String.fromCodePoint(codePoint);
    return has(character.toUpperCase()) || has(character.toLowerCase());
  };
}

function unicodeProperty(name: string): string | undefined {
  const category = /^(?:Is|gc=|general_category=)?([CLMNPSZ][a-zC]?)$/.exec(name);
  if (category) return `\\p{${category[1]}}`;
  const script = /^(?:Is|sc=|script=)(\w+)$/.exec(name);
  return script ? `\\p{Script=${script[1]}}` : undefined;
}

function inEitherCase(members: string): string {
  if (members === 'a-z' || members === 'A-Z') return 'a-zA-Z';
  return members.replace(/\\p\{L[ult]\}/, '\\p{LC}').replace(/\\p\{(?:Lower|Upper)case\}/, '\\p{Cased}');
}

function setOf(members: string): CharacterSet {
  const regExp = new RegExp(`[${members}]`, 'u');
  return (codePoint) => regExp.test(String.fromCodePoint(codePoint));
}
