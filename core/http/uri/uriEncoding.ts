/** For each part of a URI, the characters that RFC 3986 does not allow in it. */
const ILLEGAL_IN = {
  scheme: /[^a-zA-Z\d+.-]+/g,
  userInfo: /[^\w.~!$&'()*+,;=:-]+/g,
  host: /[^\w.~!$&'()*+,;=-]+/g,
  ipv6Host: /[^\w.~!$&'()*+,;=:[\]-]+/g,
  port: /[^\w{}]+/g,
  path: /[^\w.~!$&'()*+,;=:@/-]+/g,
  pathSegment: /[^\w.~!$&'()*+,;=:@-]+/g,
  queryParam: /[^\w.~!$'()*+,;:@/?-]+/g,
  fragment: /[^\w.~!$&'()*+,;=:@/?-]+/g,
  /** A variable's value, which must mean nothing special wherever it is put. */
  value: /[^\w.~-]+/g,
};

export type UriPart = keyof typeof ILLEGAL_IN;

/** Every byte of the text's UTF-8 as an escape. */
export function percentEncode(text: string): string {
  return Buffer.from(text).toString('hex').toUpperCase().replace(/../g, '%$&');
}

export function encodePart(text: string, part: UriPart): string {
  return text.replace(ILLEGAL_IN[part], percentEncode);
}

export function isEncoded(text: string, part: UriPart): boolean {
  return text.replace(/%[\da-f]{2}/gi, '').search(ILLEGAL_IN[part]) < 0;
}

/** A whole URI as a header can carry it. Escapes that it has already stay as they are. */
export function toAsciiUri(uri: string): string {
  return uri.replace(/[^!-~]+/g, percentEncode);
}
