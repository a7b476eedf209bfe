/** Says whether a code point belongs to a set. */
export type CharacterSet = (codePoint: number) => boolean;

/** Says whether a place in a text has some property, such as being its end. */
export type Anchor = (text: string, position: number) => boolean;

export interface Repetition {
  readonly kind: 'repeat';
  readonly body: Expression;
  readonly min: number;
  readonly max: number;
  readonly lazy: boolean;
}

/** A parsed regular expression. A `mark` records the position at which the match passes it. */
export type Expression =
  | { readonly kind: 'character'; readonly set: CharacterSet }
  | { readonly kind: 'anchor'; readonly holds: Anchor }
  | { readonly kind: 'mark'; readonly slot: number }
  | { readonly kind: 'sequence'; readonly items: readonly Expression[] }
  | { readonly kind: 'either'; readonly first: Expression; readonly second: Expression }
  | { readonly kind: 'atomic'; readonly body: Expression }
  | { readonly kind: 'look'; readonly body: Expression; readonly behind: boolean; readonly negated: boolean }
  | Repetition;

export const ANY_CHARACTER: Expression = { kind: 'character', set: () => true };

export const ANY_TEXT: Expression = {
  kind: 'repeat',
  body: ANY_CHARACTER,
  min: 0,
  max: Infinity,
  lazy: false,
};

export function literal(text: string): Expression {
  const items = Array.from(text, (character): Expression => {
    const expected = character.codePointAt(0);
    return { kind: 'character', set: (codePoint) => codePoint === expected };
  });
  return { kind: 'sequence', items };
}
