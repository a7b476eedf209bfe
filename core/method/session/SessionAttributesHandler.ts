import { createAnnotation, findAnnotation } from '../../lang/annotations.js';
import { ConfigurationError, rejectUnknownKeys } from '../../lang/ConfigurationError.js';
import { type Class, classOf, isPlainObject, listOf } from '../../lang/types.js';
import type { HttpServletRequest } from '../../web/HttpServletRequest.js';

interface SessionAttributesAttributes {
  /** The names of the model attributes to keep. */
  readonly names?: string | readonly string[];
  /** Another name for `names`. */
  readonly value?: string | readonly string[];
  /** Model attributes of exactly these classes are kept, whatever their names. */
  readonly types?: Class | readonly Class[];
}

/**
 * On a controller: keeps some of the model's attributes in the session between its requests, as a form of
 * several pages needs, until a handler calls `SessionStatus.setComplete()`.
 */
export const SessionAttributes = createAnnotation(
  'SessionAttributes',
  (first: string | readonly string[] | SessionAttributesAttributes, ...more: string[]) => {
    const given = (isPlainObject(first) ? first : { names: first }) as SessionAttributesAttributes;
    rejectUnknownKeys('@SessionAttributes', given, ['names', 'value', 'types']);
    const names = [...listOf(given.names ?? given.value), ...more];
    const types = listOf(given.types);
    if (names.some((name) => typeof name !== 'string') || types.some((type) => typeof type !== 'function')) {
      const fix = `Write @SessionAttributes('order') or @SessionAttributes({ types: [Order] }).`;
      throw new ConfigurationError('DS_INVALID_OPTION', `@SessionAttributes takes names or classes. ${fix}`);
    }
    return { names, types };
  },
);

/** The names under which attributes were kept for their type, which another process could not know. */
const KNOWN_NAMES_ATTRIBUTE = 'SessionAttributesHandler.KNOWN';

/** Moves the attributes that one controller's `@SessionAttributes` lists between the model and the session. */
export class SessionAttributesHandler {
  readonly #names: readonly string[];
  readonly #types: readonly unknown[];
  /** As in Spring. The session's list is one attribute, from which two saves at once can lose a name. */
  readonly #storedNames = new Set<string>();

  constructor(handlerType: Class) {
    const { names = [], types = [] } = findAnnotation(SessionAttributes, handlerType) ?? {};
    this.#names = names;
    this.#types = types;
  }

  hasSessionAttributes(): boolean {
    return this.#names.length > 0 || this.#types.length > 0;
  }

  isHandlerSessionAttribute(name: string, type: unknown): boolean {
    return this.#names.includes(name) || this.#types.includes(type);
  }

  /** `expected` are names to look for besides those that are declared or were stored. */
  retrieveAttributes(request: HttpServletRequest, expected: readonly string[] = []): Map<string, unknown> {
    const session = request.getSession(false);
    const entries = [...this.#knownNames(request), ...expected].map(
      (name) => [name, session?.getAttribute(name)] as const,
    );
    return new Map(entries.filter(([, value]) => value != null));
  }

  storeAttributes(request: HttpServletRequest, model: ReadonlyMap<string, unknown>): void {
    const listed = new Set([...this.#names, ...this.#listedNames(request)]);
    for (const [name, value] of model) {
      if (value == null || !this.isHandlerSessionAttribute(name, classOf(value))) continue;
      request.getSession().setAttribute(name, value);
      listed.add(name);
      this.#storedNames.add(name);
    }
    if (this.#types.length > 0) request.getSession().setAttribute(KNOWN_NAMES_ATTRIBUTE, [...listed]);
  }

  cleanupAttributes(request: HttpServletRequest, expected: readonly string[] = []): void {
    const session = request.getSession(false);
    for (const name of [...this.#knownNames(request), ...expected]) session?.removeAttribute(name);
  }

  /** All controllers share the session's list, so a name on it is this one's only if its value is. */
  #knownNames(request: HttpServletRequest): Set<string> {
    const own = [...this.#storedNames, ...this.#listedNames(request)].filter((name) => {
      const value = request.getSession(false)?.getAttribute(name);
      return value != null && this.isHandlerSessionAttribute(name, classOf(value));
    });
    return new Set([...this.#names, ...own]);
  }

  #listedNames(request: HttpServletRequest): string[] {
    const session = this.#types.length > 0 ? request.getSession(false) : null;
    return session?.getAttribute<string[]>(KNOWN_NAMES_ATTRIBUTE) ?? [];
  }
}
