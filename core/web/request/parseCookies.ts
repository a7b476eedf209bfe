import libraries from '../../lang/libraries.cjs';
import { detach } from '../../lang/text.js';
import { Cookie } from '../../http/Cookie.js';

/** The cookies of a `Cookie` header in their order, repeated names included. Values are not decoded. */
export function parseCookies(header: string, decode = (value: string) => value): Cookie[] {
  return header
    .split(';')
    .flatMap((pair) => Object.entries(libraries.cookie().parse(pair, { decode })))
    .map(([name, value]) => new Cookie(name, detach(value ?? '')));
}
