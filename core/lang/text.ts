/** V8 copies a shorter piece than this by itself. */
const SHORTEST_VIEW = 13;

/**
 * A copy of a piece that was cut from a longer text. V8 keeps such a piece as a view, so whoever stores it,
 * in a session for example, would keep the whole request's text in memory.
 */
export function detach(piece: string): string {
  // Cutting from a sum makes V8 join it into a string of its own first.
  return piece.length < SHORTEST_VIEW ? piece : ` ${piece}`.slice(1);
}

/** The text, or its start and an ellipsis if it has more than `most` characters. */
export function abbreviate(text: string, most: number): string {
  return text.length > most ? `${detach(text.slice(0, most))}…` : text;
}
