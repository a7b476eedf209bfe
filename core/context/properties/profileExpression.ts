import { ConfigurationError } from '../../lang/ConfigurationError.js';

/** Evaluates `dev`, `!dev` or `eu & (dev | test)`. As in Spring, `&` and `|` do not mix without parentheses. */
export function matchesProfileExpression(expression: string, active: readonly string[]): boolean {
  const tokens = (expression.match(/[()&|!]|[^()&|!]+/g) ?? []).map((token) => token.trim()).filter(Boolean);
  const fail = (): never => {
    const message = `"${expression}" is no profile expression. Write it like "dev", "!dev" or "eu & (dev | test)".`;
    throw new ConfigurationError('DS_INVALID_PROPERTY', message);
  };

  const operand = (): boolean => {
    const token = tokens.shift() ?? fail();
    if (token === '!') return !operand();
    if (token !== '(') return /[)&|,]/.test(token) ? fail() : active.includes(token);
    const value = chain();
    return tokens.shift() === ')' ? value : fail();
  };
  const chain = (): boolean => {
    const values = [operand()];
    const operator = tokens[0] === '&' ? '&' : '|';
    while (tokens[0] === operator && tokens.shift()) values.push(operand());
    return operator === '&' ? values.every(Boolean) : values.some(Boolean);
  };

  const result = chain();
  return tokens.length > 0 ? fail() : result;
}
