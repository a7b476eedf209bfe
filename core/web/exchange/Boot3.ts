import { inspect, isDeepStrictEqual } from 'node:util';
import type { ConstraintSupport } from '../../bind/validation/constraints/ConstraintSupport.js';
import type { Jackson2 } from '../../bind/json/JsonSettings.js';
import { encodeText } from '../../http/charsets.js';
import { ContentDisposition } from '../../http/ContentDisposition.js';
import { HttpHeaders } from '../../http/HttpHeaders.js';
import { HttpStatus } from '../../http/HttpStatus.js';
import type { MediaType } from '../../http/MediaType.js';
import { ProblemDetail } from '../../http/ProblemDetail.js';
import { ConfigurationError } from '../../lang/ConfigurationError.js';
import { isPlainObject } from '../../lang/types.js';
import type { ForwardedOrigin } from '../request/ForwardedOrigin.js';

const FORWARD_REQUEST_URI = 'jakarta.servlet.forward.request_uri';

const REASON_PHRASES = new Map([
  [305, 'Use Proxy'],
  [413, 'Payload Too Large'],
  [419, 'Insufficient Space On Resource'],
  [420, 'Method Failure'],
  [421, 'Destination Locked'],
  [422, 'Unprocessable Entity'],
]);

/**
 * All that `springBootVersion: 3` changes: how Boot 3.5, with Spring 6.2, Tomcat 10.1 and Jackson 2, answers otherwise
 * than Boot 4. The rest of the source is written for Boot 4, and asks a `boot3` that is otherwise undefined.
 */
const BOOT_3 = Object.freeze({
  // Settings

  /** Where the error page's keys are. Boot 4 has them under `spring.web.error`. */
  errorKeys: 'server.error',

  /** Boot's converters are in the list before a configurer's `configureMessageConverters` sees it. */
  keepsDefaultConverters: true,

  /** Jackson 2's defaults as Boot sets them, where they are not Jackson 3's. */
  jsonFeatures: {
    FAIL_ON_NULL_FOR_PRIMITIVES: false,
    FAIL_ON_TRAILING_TOKENS: false,
    SORT_PROPERTIES_ALPHABETICALLY: false,
    WRITE_NULLS_AS_XSI_NIL: false,
    WRITE_UTC_AS_OFFSET: true,
  },

  jackson2: {
    /** A status is written by its name alone, and a problem has its `type` wherever it stands. */
    restate(value, data) {
      if (value instanceof HttpStatus) return withOldStatusName(String(data)).replace(/^\d+ /, '');
      if (!(value instanceof ProblemDetail) || !isPlainObject(data) || !('type' in data)) return data;
      const title = (value.title === undefined && REASON_PHRASES.get(value.status)) || data.title;
      return { ...data, type: data.type ?? 'about:blank', title };
    },
    /** A set of enums is read like any other set, and not into the order of the constants. */
    keepsOrderOfEnums: true,
    /** `asInt` and its kin give 0, `false` or no text for a node of another kind. */
    hasLenientNodes: true,
  } satisfies Jackson2,

  constraints: {
    /** To `@NotBlank`, no space beyond ASCII is blank. */
    excuses: (code, value) => code === 'NotBlank' && typeof value === 'string' && /[^\0- ]/.test(value),
  } satisfies Partial<ConstraintSupport>,

  // Requests

  /** Tomcat keeps these two folders from all filters and handlers. */
  isPrivatePath(normalized: string): boolean {
    return /^\/(WEB|META)-INF(\/|$)/i.test(normalized);
  },

  /** A body whose type is a range is not taken for the client's mistake. */
  checkContentType(type: MediaType): void {
    if (!type.isConcrete() && !type.getCharset())
      throw new TypeError("Content-Type cannot contain the wildcard '*'");
  },

  /** An IPv6 address in `X-Forwarded-For` gets no brackets that it did not come with. */
  restateOrigin(origin: ForwardedOrigin, forwardedFor: string | null): ForwardedOrigin {
    const sent = forwardedFor?.split(',', 1)[0]!.trim();
    return origin.client === `[${sent}]` ? { ...origin, client: sent } : origin;
  },

  /** The proxy's `Forwarded` counts if it is there, and else its `X-Forwarded-*`. So does `X-Forwarded-Prefix`. */
  believesEveryForwardedHeader: true,

  /** The quotes around a cookie's value are not part of it. */
  cookieValue(sent: string): string {
    return sent.replace(/^"(.*)"$/s, '$1');
  },

  /** Only `URLSearchParams` take a form as a body. For a `Map` it is a 415. */
  refusesFormForMap: true,

  /** Tomcat gives a header's name in lower case, so `X-Trace` binds to a form object's `xtrace`, and not to `xTrace`. */
  headerName(sent: string): string {
    return sent.toLowerCase();
  },

  // Responses

  /** A redirect's `Location` is a whole URL. After a forward too, it is relative to what the client asked for. */
  absoluteLocations(request: {
    getRequestURL(): string;
    getAttribute(name: string): unknown;
  }): (location: string) => string {
    return (location) =>
      resolve(location, request.getRequestURL(), request.getAttribute(FORWARD_REQUEST_URI) as string | null);
  },

  /**
   * The fallback of a `ContentDisposition`'s file name is an encoded word. One that loses nothing is left, since the
   * same header may have been written by hand.
   */
  restateHeader(name: string, value: string): string {
    const charset = /^content-disposition$/i.test(name) && /; filename\*=([\w-]+)''/.exec(value)?.[1];
    return charset ? withEncodedWord(value, charset) : value;
  },

  /** A `RedirectView` with a status of its own does not ask the container to redirect, so its target stays as it is. */
  keepsTargetWithOwnStatus: true,

  /** Behind a proxy too, the status of a redirect is 302. */
  redirectsWithFound: true,

  /** An entity's headers are added to those that a filter or an interceptor has set, and do not replace them. */
  addsEntityHeader(lowerCaseName: string): boolean {
    return lowerCaseName !== 'content-type' && lowerCaseName !== 'content-length';
  },

  /** A returned resource that cannot be opened leaves no `Accept-Ranges` on the error. */
  measuresResourceFirst: true,

  /**
   * Body advice works on a copy of the headers. `commit` hands its changes to the response, which happens only if a
   * body or an entity is written.
   */
  stageHeaders(real: HttpHeaders): { headers: HttpHeaders; commit: () => void } {
    const [before, headers] = [new HttpHeaders(real), new HttpHeaders(real)];
    const commit = (): void => {
      before.forEach((name) => void (headers.get(name) ?? real.remove(name)));
      headers.forEach((name, values) => {
        const known = before.get(name) ?? [];
        if (isDeepStrictEqual(known, values)) return;
        const setDirectly = real.get(name)?.filter((value) => !known.includes(value)) ?? [];
        real.put(name, [...values, ...setDirectly]);
      });
    };
    return { headers, commit };
  },

  /** An entity that the client does not accept leaves none of its headers on the 406. */
  withdrawHeaders(entity: HttpHeaders, response: HttpHeaders): void {
    entity.forEach((name, values) => {
      const others = response.get(name)?.filter((value) => !values.includes(value)) ?? [];
      if (others.length > 0) response.put(name, others);
      else response.remove(name);
    });
  },

  /** There is no QUERY method yet, so an answer to OPTIONS does not speak of one unless it is mapped. */
  forgetQueryMethod(headers: HttpHeaders, declared: readonly string[]): void {
    if (declared.includes('QUERY')) return;
    headers.remove('Accept-Query');
    headers.setAllow(
      headers
        .getFirst('Allow')!
        .split(',')
        .filter((method) => method !== 'QUERY'),
    );
  },

  /**
   * CORS is processed also where a policy might apply and none does, as for static files and so for a 404. Such an
   * answer has `Vary`, and such a preflight is refused.
   */
  processesCorsWithoutPolicy: true,

  /** No space follows the colon in a server-sent event. */
  eventDataField: 'data:',

  // Errors

  /** An error page is asked with the method of the request that failed, and not with GET. */
  errorPageKeepsMethod: true,

  /** The answer to an error states the charset that the failed one had, as a view's has from its locale. */
  errorKeepsCharset: true,

  /** A few statuses have the names that they had before RFC 9110. Undefined for the others. */
  reasonPhraseOf(status: number): string | undefined {
    return REASON_PHRASES.get(status);
  },

  /** The message of an `ErrorResponseException` starts with its status, and may go on with its problem. */
  restateMessage(message: string): string {
    return withOldStatusName(message).replace(
      /^((\d{3})[ \w]*, \w+\[type=')(.*?)', title='(.*?)'/,
      (_all, start: string, code: string, type: string, title: string) => {
        const isDefault = title === HttpStatus.resolve(Number(code))?.getReasonPhrase();
        const phrase = (isDefault && REASON_PHRASES.get(Number(code))) || title;
        return `${start}${type === 'null' ? 'about:blank' : type}', title='${phrase}'`;
      },
    );
  },

  /** A problem always has a `type` and an `instance`. A plain one is copied, since it may be a constant. */
  completeProblem(given: ProblemDetail, requestUri: string): ProblemDetail {
    const problem = given.constructor === ProblemDetail ? new ProblemDetail(given) : given;
    problem.type ??= 'about:blank';
    problem.instance ??= requestUri;
    problem.title ??= REASON_PHRASES.get(problem.status);
    return problem;
  },
});

export type Boot3 = typeof BOOT_3;

/** Reads the `springBootVersion` option. */
export function boot3If(version: unknown = 4): Boot3 | undefined {
  if (version === 3 || version === 4) return version === 3 ? BOOT_3 : undefined;
  throw new ConfigurationError(
    'DS_INVALID_OPTION',
    `springBootVersion: ${inspect(version)} is no version that is known here. Write the number 3 or 4.`,
  );
}

function withEncodedWord(header: string, charset: string): string {
  try {
    const given = ContentDisposition.parse(header);
    const filename = given.getFilename()!;
    const builder = ContentDisposition.builder(given.getType()!).name(given.getName());
    if (!/[^ -~]/.test(filename) || String(builder.filename(filename, charset).build()) !== header)
      return header;
    const word = encodeText(filename, charset)
      .toString('latin1')
      .replace(/[^ -~]|["=?_]/g, (byte) => `=${Buffer.from(byte, 'latin1').toString('hex').toUpperCase()}`)
      .replaceAll(' ', '_');
    const [start, end] = [builder.filename(null).build(), header.slice(header.lastIndexOf('; filename*='))];
    return `${start}; filename="=?${charset}?Q?${word}?="${end}`;
  } catch {
    return header;
  }
}

function withOldStatusName(text: string): string {
  return text
    .replace(/^413 CONTENT_TOO_LARGE\b/, '413 PAYLOAD_TOO_LARGE')
    .replace(/^422 UNPROCESSABLE_CONTENT\b/, '422 UNPROCESSABLE_ENTITY');
}

/** As Tomcat does it: nothing is encoded, and a bare query replaces the last segment too. */
function resolve(location: string, requestUrl: string, firstUri: string | null): string {
  if (/^[a-z][a-z\d+.-]*:/i.test(location)) return location;
  const [, scheme, host, uri = ''] = /^(.*?:)(\/\/[^/]*)(.*)/s.exec(requestUrl)!;
  const base = firstUri ?? uri;
  const directory = base.slice(0, base.lastIndexOf('/') + 1) || '/';
  if (location.startsWith('//')) return scheme + location;
  const [, path = '', rest] = /^([^?#]*)(.*)$/s.exec(location)!;
  return `${scheme}${host}${withoutDotSegments(path.startsWith('/') ? path : directory + path)}${rest}`;
}

function withoutDotSegments(path: string): string {
  const kept: string[] = [];
  const segments = path.slice(1).split('/');
  segments.forEach((segment, index) => {
    if (segment === '..') kept.pop();
    if (segment !== '.' && segment !== '..') kept.push(segment);
    else if (index === segments.length - 1) kept.push('');
  });
  return `/${kept.join('/')}`;
}
