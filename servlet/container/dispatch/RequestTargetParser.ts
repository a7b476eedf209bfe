import { MalformedInputException } from '../../../core/http/charsets.js';
import { ConfigurationError } from '../../../core/lang/ConfigurationError.js';
import { RequestPath } from '../../../core/web/request/RequestPath.js';

export interface RequestTarget {
  readonly path: RequestPath;
  /** The query, if there is one. */
  readonly queries: readonly string[];
}

/** Printable characters that RFC 3986 has no place for. Tomcat refuses them unless they are percent-encoded. */
const RELAXABLE = '"<>[\\]^`{|}';
const NO_QUERY: readonly string[] = [];

export function splitTarget(target: string): [path: string, query: string | undefined] {
  const mark = target.indexOf('?');
  return mark < 0 ? [target, undefined] : [target.slice(0, mark), target.slice(mark + 1)];
}

/** A client that talks to a proxy sends the whole URL. */
export function originForm(target: string): string {
  return target.startsWith('/') ? target : target.replace(/^https?:\/\/[^/?]*\/?/i, '/');
}

/** A host's prefix can hold the client's text, as with `/:tenant`, and every redirect will start with it. */
export function checkPrefix(prefix: string): void {
  refuseIllegal(prefix, 'path', '');
  if (prefix.includes('//')) throw new MalformedInputException('The path holds a doubled slash');
}

/** Reads the target of a request line, as strictly as Tomcat does. */
export class RequestTargetParser {
  readonly #relaxedQueryChars: string;

  constructor(relaxedQueryChars: string) {
    if ([...relaxedQueryChars].some((character) => !RELAXABLE.includes(character))) {
      throw new ConfigurationError(
        'DS_INVALID_OPTION',
        `relaxedQueryChars: give only characters out of ${RELAXABLE}`,
      );
    }
    this.#relaxedQueryChars = relaxedQueryChars;
  }

  /** @throws MalformedInputException, whose message is fit to show to the client */
  parse(target: string): RequestTarget {
    const relative = originForm(target);
    if (!relative.startsWith('/')) throw new MalformedInputException('The request target is not a path');

    const [path, query] = splitTarget(relative);
    if (/[^\w!$%&'()*+,./:;=?@~-]/.test(relative)) {
      refuseIllegal(path, 'path', '');
      refuseIllegal(query ?? '', 'query', this.#relaxedQueryChars);
    }
    return { path: RequestPath.parse(path), queries: query === undefined ? NO_QUERY : [query] };
  }
}

function refuseIllegal(text: string, part: string, allowed: string): void {
  const illegal = text.match(/[^\w!$%&'()*+,./:;=?@~-]/g)?.find((character) => !allowed.includes(character));
  if (illegal === undefined) return;
  const shown = RELAXABLE.includes(illegal) ? `the character ${illegal}` : 'a character';
  throw new MalformedInputException(`The ${part} holds ${shown}, which has to be percent-encoded`);
}
