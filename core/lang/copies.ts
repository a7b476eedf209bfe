import { ConfigurationError } from './ConfigurationError.js';
import libraries from './libraries.cjs';
import { type Class, classHierarchy } from './types.js';

/** One copy of this package in the process. Other releases read these members, so they stay as they are. */
interface Copy {
  readonly location: string;
  /** The classes that it exports, and those that its decorators have marked. */
  readonly classes: WeakSet<object>;
  hasApplication: boolean;
}

const FIX =
  'Run "npm ls dispatcher-servlet" and "npm dedupe". A library has to list the package under ' +
  '"peerDependencies", and leave it out of its own bundle.';

const own: Copy = { location: libraries.home ?? 'a bundle', classes: new WeakSet(), hasApplication: false };
const copies = ((globalThis as Record<symbol, Copy[] | undefined>)[
  Symbol.for('dispatcher-servlet.copies')
] ??= []);
copies.push(own);

/** Lets other copies know that a class means something to this one alone. */
export function claim(type: object): void {
  own.classes.add(type);
}

/**
 * Claims the package's own classes, and gives each the name that it has here. Bundlers rename classes, and the names
 * show: in error pages, message codes, exception mappings and the names of beans.
 */
export function claimAndName(exported: Readonly<Record<string, unknown>>): void {
  for (const [name, value] of Object.entries(exported)) {
    if (typeof value !== 'function' || !value.prototype || own.classes.has(value)) continue;
    claim(value);
    if (value.name !== name) Object.defineProperty(value, 'name', { value: name });
  }
}

/** Refuses a class of another copy, whose decorators this one cannot see and whose instances it does not know. */
export function rejectForeign(type: Class): void {
  if (copies.length === 1) return;
  for (const link of classHierarchy(type)) {
    const other = copies.find((copy) => copy !== own && copy.classes.has(link));
    if (!other) continue;
    throw new ConfigurationError(
      'DS_DUPLICATE_PACKAGE',
      `${type.name}${link === type ? '' : `, through ${link.name},`} belongs to the copy of dispatcher-servlet in ` +
        `${other.location}, and is used with the one in ${own.location}. ${FIX}`,
    );
  }
}

/**
 * Notes that an application starts, and gives a warning for each copy that runs none. Such a copy is likely to be a
 * library's, and what a library throws or returns cannot be seen at start-up.
 */
export function auditCopies(): { code: string; message: string }[] {
  if (own.hasApplication) return [];
  own.hasApplication = true;
  return copies
    .filter((copy) => !copy.hasApplication)
    .map(({ location }) => ({
      code: 'DS_SECOND_COPY',
      message:
        `A second copy of dispatcher-servlet is loaded, from ${location}. Unless it is for an application of its ` +
        `own, a request fails when a handler throws or returns one of its objects. ${FIX}`,
    }));
}
