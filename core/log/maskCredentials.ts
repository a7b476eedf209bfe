export const MASK = '***';

const SECRET =
  'pass(?:word|wd|phrase|code)|pwd|secret|token|credential|authorization|cookie|signature|jwt|' +
  '(?:api|access|private|subscription)[-_]?key|session[-_]?id|card[-_]?number';
const SHORT_SECRET = 'auth|pass|pw|pin|otp|cv[cv]|pfx';
const SECRET_NAME = new RegExp(`${SECRET}|^(?:${SHORT_SECRET})$`, 'i');

const NAME = String.raw`(?:(?:${SECRET})[\w-]{0,30}|\b(?:${SHORT_SECRET}))`;
const QUOTED = String.raw`\\"(?:(?!\\").)*(?:\\")?|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?`;

/** In each, the first group stays and the rest of the match goes. */
const CREDENTIALS = [
  /(rejected value \[)[^]*?(?=\]; codes \[|$)/g,
  // V8 quotes the text around a fault in JSON.
  /(Unexpected token )'[^]{1,2}', (?:\.{3})?"[^]{0,60}"(?:\.{3})?(?= is not valid JSON)/g,
  /(:\/\/)(?:[^\s/:@]*:(?!\d+[/?])[^\s"']{0,200}|[^\s/?"']{1,500})(?=@)/g,
  /([?&](?:key|sig|code)=)[^\s&"']+/gi,
  new RegExp(String.raw`(${NAME}\\?["']?(?: ?[=:] ?| => ))(?:${QUOTED})`, 'gi'),
  new RegExp(String.raw`(${NAME}(?:=|\\?": ?(?=\d)))[^\s&;"']+`, 'gi'),
  /((?:authorization|cookie|api-key|-token): )(?!\*{3})[^\r\n"']+/gi,
  /(\b[Bb]earer )(?!(?:token|auth[a-z]*|scheme|realm)(?![\w.~+/-]))[\w.~+/-]{4,}=*/g,
  /(\bBasic )(?![A-Z]?[a-z]+\b)[A-Za-z\d+/]{6,}=*/g,
  /()\beyJ[\w-]{8,}\.[\w-]{8,}\.[\w-]*/g,
];

/** Whether a field, a header or a parameter of this name is likely to hold a secret. */
export function isSecretName(name: string): boolean {
  return SECRET_NAME.test(name);
}

/** Masks what its form gives away: a URL's user and password, `password=…`, `"token": "…"`, `Bearer …`. */
export function maskCredentials(text: string): string {
  return CREDENTIALS.reduce((masked, pattern) => masked.replace(pattern, `$1${MASK}`), text);
}
