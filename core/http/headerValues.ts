/** Milliseconds since the epoch for any of HTTP's three date forms, or -1 for anything else. */
export function parseHttpDate(text: string | null): number {
  // Old browsers append `; length=…`, and the third form is in GMT without saying so.
  const date = text?.split(';', 1)[0];
  if (!date || !/^[A-Z][a-z]{2}.* \d\d:\d\d:\d\d /.test(date)) return -1;
  const time = Date.parse(/:\d\d \d{4}$/.test(date) ? `${date} GMT` : date);
  return Number.isNaN(time) ? -1 : time;
}

export function formatHttpDate(time: Date | number): string {
  return new Date(time).toUTCString();
}

export function quoteETag(tag: string): string {
  return /^(W\/)?".*"$/.test(tag) ? tag : `"${tag}"`;
}

/** Whether a condition such as `If-None-Match` lists a tag. A strong comparison rules out weak tags. */
export function listsETag(header: string, tag: string, comparison: 'weak' | 'strong'): boolean {
  const opaque = (quoted: string): string => quoted.replace(/^W\//, '');
  const wanted = quoteETag(tag);
  return (header.match(/(W\/)?"[^"]*"/g) ?? []).some((listed) =>
    comparison === 'weak'
      ? opaque(listed) === opaque(wanted)
      : listed === wanted && listed === opaque(listed),
  );
}
