import { MASK, maskCredentials } from './maskCredentials.js';

const MOST_SECRETS = 1000;

/** A secret is found by its start, so that one which a message has cut short is found too. */
const START_LENGTH = 24;

/** Makes the texts of one log entry fit to keep: bounded, without credentials, and without the secrets it was told. */
export class Redactor {
  readonly #secrets = new Set<string>();

  constructor(secrets: readonly string[] = []) {
    for (const secret of secrets) this.hide(secret);
  }

  hide(secret: string): void {
    if (secret && this.#secrets.size < MOST_SECRETS) this.#secrets.add(secret);
  }

  /** A text longer than `length` is cut there, and says how much is missing. */
  redact(text: string, length: number): string {
    const kept = maskCredentials(this.#maskSecrets(text.slice(0, length + START_LENGTH), length));
    return text.length > length ? `${kept}… (${text.length - length} more characters)` : kept;
  }

  /** All are marked before any is replaced, since one secret may overlap another. */
  #maskSecrets(text: string, length: number): string {
    if (this.#secrets.size === 0) return text.slice(0, length);
    const hidden = new Uint8Array(text.length);
    for (const secret of this.#secrets) {
      const start = secret.slice(0, START_LENGTH);
      for (let from = text.indexOf(start), to; from >= 0; from = text.indexOf(start, to)) {
        to = from + start.length;
        while (to < text.length && text[to] === secret[to - from]) to++;
        if (standsOut(text, from, to)) hidden.fill(1, from, to);
      }
    }
    let masked = '';
    for (let at = 0; at < Math.min(length, text.length); at++) {
      if (!hidden[at]) masked += text[at];
      else if (!hidden[at - 1]) masked += MASK;
    }
    return masked;
  }
}

/** A short value also occurs by chance, so it counts only as a word of its own, and a very short one only in quotes. */
function standsOut(text: string, from: number, to: number): boolean {
  const around = (text[from - 1] ?? ' ') + (text[to] ?? ' ');
  if (to - from < 4) return /^["'[]["'\]]$/.test(around);
  return to - from >= 8 || !/[\p{L}\d]/u.test(around);
}
