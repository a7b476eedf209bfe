/** Set on a request whose path a host has guarded, if that path could be spelt more plainly. */
export const GUARDED_PATH_ATTRIBUTE = 'Guest.guardedPath';

/** The escapes of one character of UTF-8. */
const ESCAPED_CHARACTER = /%[0-7][\da-f]|%[c-f][\da-f](?:%[89ab][\da-f])+/gi;

/** A well-formed path as a guard's author writes it: escaped only where it has to be, and there in capitals. */
export function plainSpelling(path: string): string {
  return path.replace(ESCAPED_CHARACTER, (escape) => {
    const character = decodeURIComponent(escape);
    return /[\w!$&'()*+,.:=@~-]/.test(character) ? character : escape.toUpperCase();
  });
}

/** The characters of a well-formed path that are not in their plain spelling. */
export function oddlySpeltCharacters(path: string): string[] {
  const escapes = path.match(ESCAPED_CHARACTER) ?? [];
  return escapes.filter((escape) => plainSpelling(escape) !== escape).map(decodeURIComponent);
}
