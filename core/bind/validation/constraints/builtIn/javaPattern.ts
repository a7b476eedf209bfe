const POSIX: Readonly<Record<string, string>> = {
  Lower: 'a-z',
  Upper: 'A-Z',
  Alpha: 'a-zA-Z',
  Digit: '0-9',
  Alnum: 'a-zA-Z0-9',
  XDigit: '0-9a-fA-F',
  Punct: '!-\\/:-@\\[-`\\{-~',
  Graph: '!-~',
  Print: ' -~',
  Blank: ' \\t',
  Space: ' \\t-\\r',
  Cntrl: '\\x00-\\x1f\\x7f',
  ASCII: '\\x00-\\x7f',
};

/** Where Java's classes differ from JavaScript's of the same letter. */
const CLASSES: Readonly<Record<string, string>> = {
  s: POSIX.Space!,
  h: '\\t\\p{Zs}\\u180e',
  v: '\\n-\\r\\x85\\u2028\\u2029',
};

const END = '(?![^])';
const ANCHORS: Readonly<Record<string, string>> = { A: '^(?<![^])', z: END, Z: `(?=\\n?${END})` };

const TOKEN = /\\Q(.*?)(?:\\E|$)|\\[pP](?:\{\w+\}|\w)|\\x\{\w+\}|\\.|\{\d+(?:,\d*)?\}|&&|./gsu;

/** Makes an expression take the whole of a text or nothing, as Java's `matches` does. */
export function wholeMatch({ source, flags }: Pick<RegExp, 'source' | 'flags'>): (text: string) => boolean {
  const expression = new RegExp(`(?:${source})${END}`, `${flags.replace(/[gy]/g, '')}y`);
  return (text) => {
    expression.lastIndex = 0;
    return expression.test(text);
  };
}

/** Reads an expression in Java's syntax. @throws SyntaxError for what JavaScript has no way to say */
export function fromJava(pattern: string, givenFlags: string): RegExp {
  const [prefix = '', inline = ''] = /^\(\?([imsu]+)\)/.exec(pattern) ?? [];
  const flags = [...new Set(`${givenFlags}${inline}u`)].join('');
  const tokens = [...pattern.slice(prefix.length).matchAll(TOKEN)];
  let classStart = -1;
  let source = '';
  for (const [index, [token, quoted]] of tokens.entries()) {
    const [before = '', after = ''] = [tokens[index - 1]?.[0], tokens[index + 1]?.[0]];
    const isFirst = index === classStart + 1 || (index === classStart + 2 && before === '^');
    if (quoted !== undefined) source += Array.from(quoted, literal).join('');
    else if (token[0] === '\\') source += escape(token, classStart >= 0);
    else if (classStart < 0) {
      if (token === '[') classStart = index;
      if (token === '.' && !flags.includes('s')) source += '[^\\n\\r\\x85\\u2028\\u2029]';
      else source += token === ']' || token === '}' ? literal(token) : token;
    } else if (token === '[' || token === '&&') throw new SyntaxError('it has a class within a class');
    else if (token === ']' && !isFirst) [source, classStart] = [source + token, -1];
    else if (token === ']' || (token === '-' && [before, after].some(isClass))) source += literal(token);
    else source += token;
  }
  return new RegExp(source, flags);
}

function escape(token: string, isInClass: boolean): string {
  const letter = String.fromCodePoint(token.codePointAt(1) ?? 0);
  if (!/[a-zA-Z0-9]/.test(letter)) return literal(letter);
  if (token.startsWith('\\x{')) return `\\u${token.slice(2)}`;
  if (!isInClass && ANCHORS[letter]) return ANCHORS[letter];

  const name = token.slice(2).replace(/[{}]/g, '');
  const members = name ? POSIX[name] : CLASSES[letter.toLowerCase()];
  if (!members) return name ? `\\${letter}{${propertyOf(name.replace(/^Is/, ''))}}` : token;
  const isNegated = letter === letter.toUpperCase();
  if (!isInClass) return `[${isNegated ? '^' : ''}${members}]`;
  if (!isNegated) return members;
  if (letter === 'S') return '\\x00-\\x08\\x0e-\\x1f!-\\u{10ffff}';
  throw new SyntaxError(`it has ${token} within a class`);
}

/** Java names a script as it does a category. */
function propertyOf(name: string): string {
  try {
    new RegExp(`\\p{${name}}`, 'u');
    return name;
  } catch {
    return `Script=${name}`;
  }
}

function isClass(token: string): boolean {
  return /^\\[dDwWsShHvVpP]/.test(token);
}

function literal(character: string): string {
  return `\\u{${character.codePointAt(0)!.toString(16)}}`;
}
