import type { Annotation } from '../../../../lang/annotations.js';
import { messageOf } from '../../../../lang/errors.js';
import { listOf } from '../../../../lang/types.js';
import type { ConstraintAttributes } from '../ConstraintValidator.js';
import { builtIn } from './builtIn.js';
import { isEmail } from './isEmail.js';
import { fromJava, wholeMatch } from './javaPattern.js';

type Flag = 'CASE_INSENSITIVE' | 'MULTILINE' | 'DOTALL' | 'UNICODE_CASE';

/** An expression that the whole text has to match. A string is in Java's syntax, and a `RegExp` in JavaScript's. */
export interface PatternAttributes extends ConstraintAttributes {
  readonly regexp: string | RegExp;
  readonly flags?: Flag | readonly Flag[];
}

const LETTERS: Readonly<Record<Flag, string>> = {
  CASE_INSENSITIVE: 'i',
  MULTILINE: 'm',
  DOTALL: 's',
  UNICODE_CASE: '',
};

/** Named, so that the declarations list the flags in one order, whichever the compiler met first. */
type Flags = { readonly [F in Flag]: F };

const FLAGS: Flags = {
  CASE_INSENSITIVE: 'CASE_INSENSITIVE',
  MULTILINE: 'MULTILINE',
  DOTALL: 'DOTALL',
  UNICODE_CASE: 'UNICODE_CASE',
};

/** The whole of a text matches an expression, if it is present. */
export const Pattern = Object.assign(
  builtIn<[attributes: PatternAttributes], PatternAttributes>('Pattern', {
    kinds: ['text'],
    defaults: { regexp: undefined, flags: [] },
    compile(attributes) {
      const matches = compile(attributes);
      return (value) => typeof value === 'string' && matches(value);
    },
  }),
  { Flag: FLAGS },
);

/** A text is an email address, if it is present and not empty. A `regexp` narrows that further. */
export const Email: Annotation<
  [attributes?: Partial<PatternAttributes>],
  Partial<PatternAttributes>
> = builtIn('Email', {
  kinds: ['text'],
  defaults: { regexp: '.*', flags: [] },
  compile(attributes: PatternAttributes) {
    const matches = attributes.regexp === '.*' ? undefined : compile(attributes);
    return (value) => typeof value === 'string' && isEmail(value) && (matches?.(value) ?? true);
  },
});

function compile({ regexp, flags }: PatternAttributes): (text: string) => boolean {
  const letters = listOf(flags).map((flag) => LETTERS[flag] ?? flag);
  try {
    if (typeof regexp === 'string') return wholeMatch(fromJava(regexp, letters.join('')));
    return wholeMatch({
      source: regexp.source,
      flags: [...new Set(regexp.flags + letters.join(''))].join(''),
    });
  } catch (error) {
    const reason = messageOf(error as Error);
    throw new SyntaxError(`${String(regexp)} cannot be read (${reason}). Write it as a RegExp`, {
      cause: error,
    });
  }
}
