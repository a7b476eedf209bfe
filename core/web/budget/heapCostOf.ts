/** The text, a decoded copy of it, and the strings cut from that. */
const PER_BYTE = 3;

/** What the mark that begins an object, a list, an item, an element or a parameter becomes, once parsed and bound. */
const PER_MARK = { '{': 160, '[': 160, ',': 40, '<': 100, '=': 60, '&': 40 };

const [PERCENT, DOT] = [0x25, 0x2e];

const COSTS = new Uint8Array(256).fill(PER_BYTE);
for (const [mark, cost] of Object.entries(PER_MARK)) COSTS[mark.charCodeAt(0)]! += cost;

/** Estimates the heap that a body will take. Its length says little: a `{}` of two bytes becomes a hundred. */
export function heapCostOf(body: Uint8Array): number {
  let cost = 0;
  let at = 0;
  // Four at a time, since the loop costs more than the sum.
  for (const end = body.length - 3; at < end; at += 4)
    cost += COSTS[body[at]!]! + COSTS[body[at + 1]!]! + COSTS[body[at + 2]!]! + COSTS[body[at + 3]!]!;
  for (; at < body.length; at++) cost += COSTS[body[at]!]!;
  return cost;
}

/** The same for a form, where a dot begins an object too, and a browser escapes the marks. */
export function heapCostOfForm(body: Uint8Array): number {
  let cost = body.length * PER_BYTE;
  for (let at = 0; at < body.length; at++) {
    const byte = body[at] === PERCENT ? (hexDigit(body[++at]) << 4) | hexDigit(body[++at]) : body[at]!;
    cost += COSTS[byte]! - PER_BYTE + (byte === DOT ? PER_MARK['{'] : 0);
  }
  return cost;
}

/** Anything else gives some digit too, and is refused later. */
function hexDigit(byte = 0): number {
  return ((byte & 0xf) + (byte > 0x40 ? 9 : 0)) & 0xf;
}
