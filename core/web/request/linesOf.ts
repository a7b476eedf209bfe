/** The values of one header, as they were sent, from Node's list of names and values. */
export function linesOf(rawHeaders: readonly string[], name: string): string[] {
  const lines: string[] = [];
  for (let position = 0; position < rawHeaders.length; position += 2) {
    const sent = rawHeaders[position]!;
    if (sent.length === name.length && (sent === name || sent.toLowerCase() === name.toLowerCase()))
      lines.push(rawHeaders[position + 1]!);
  }
  return lines;
}
