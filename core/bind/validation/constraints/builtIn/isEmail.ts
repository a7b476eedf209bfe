import { isIPv6 } from 'node:net';
import { domainToASCII } from 'node:url';

const LETTER = "a-zA-Z0-9!#$%&'*+/=?^_`{|}~\\u0080-\\uffff";
const WORD = `(?:[${LETTER}-]+|"(?:[${LETTER}.(),<>[\\]:; @-]|\\\\[\\\\"])+")`;
// In each of these the next character decides between the alternatives, so no text is read twice.
const LOCAL_PART = new RegExp(`^${WORD}(?:\\.${WORD})*$`, 'u');
const LABEL = new RegExp(`^(?!-)[${LETTER}-]+(?<!-)$`, 'u');
/** Most domains are of this form, which needs no further look. */
const PLAIN_DOMAIN = /^[a-z\d]{1,63}(?:\.[a-z\d]{1,63})*$/;
const IP_V4 = /^\[\d{1,3}(?:\.\d{1,3}){3}\]$/;

const [LONGEST_LOCAL_PART, LONGEST_DOMAIN, LONGEST_LABEL] = [64, 255, 63];

/** The addresses that Hibernate Validator takes: the empty text too, and a domain without a dot. */
export function isEmail(text: string): boolean {
  if (text === '') return true;
  const at = text.lastIndexOf('@');
  if (at < 0 || at > LONGEST_LOCAL_PART || text.length - at - 1 > LONGEST_DOMAIN) return false;
  return LOCAL_PART.test(text.slice(0, at)) && isDomain(text.slice(at + 1));
}

function isDomain(domain: string): boolean {
  if (PLAIN_DOMAIN.test(domain)) return true;
  if (/^\[IPv6:.*\]$/i.test(domain)) return isIPv6(domain.slice('[IPv6:'.length, -1));
  if (IP_V4.test(domain)) return true;
  if (!domain.split('.').every((label) => LABEL.test(label))) return false;
  const lengths = domain.split(/[.\u3002\uff0e\uff61]/).map(encodedLengthOf);
  const total = lengths.reduce((sum, length) => sum + length + 1, -1);
  return total <= LONGEST_DOMAIN && lengths.every((length) => length > 0 && length <= LONGEST_LABEL);
}

/** Zero for a label that has no encoding. */
function encodedLengthOf(label: string): number {
  // A URL's host is stricter about punctuation than an address is.
  return /[\u0080-\uffff]/.test(label)
    ? domainToASCII(label.replace(/[!-/:-@[-`{-~]/g, '-')).length
    : label.length;
}
