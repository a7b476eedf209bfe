import { BindingResult } from '../../../core/bind/validation/BindingResult.js';
import { TextAttribute } from '../../../core/bind/validation/Constraint.js';
import { FieldError } from '../../../core/bind/validation/FieldError.js';
import { DefaultMessageSourceResolvable, ObjectError } from '../../../core/bind/validation/ObjectError.js';
import { Locale } from '../../../core/lang/Locale.js';
import { FlashMap } from '../../../core/web/flash/FlashMap.js';
import { Principal } from '../../../core/web/request/Principal.js';

/** How the instances of one class are stored: as a tag followed by parts, each a stored value in its turn. */
export interface StoredType<T = unknown, Parts extends unknown[] = unknown[]> {
  readonly tag: string;
  readonly prototype: object | null;
  split(value: T): Parts;
  /** Without it the value is made from its parts, which therefore cannot refer back to it. */
  createEmpty?(): T;
  join(parts: Parts, empty: T): T;
}

function stored<T, Parts extends unknown[]>(
  tag: string,
  type: { readonly prototype: T },
  split: (value: T) => readonly [...Parts],
  join: (parts: Parts, empty: T) => T,
  createEmpty?: () => T,
): StoredType {
  return { tag, prototype: type.prototype, split, join, createEmpty } as unknown as StoredType;
}

/** The parts of a map or an object are its keys and values by turns. */
function fill<T extends Map<unknown, unknown>>(parts: readonly unknown[], map: T): T {
  for (let i = 0; i < parts.length; i += 2) map.set(parts[i], parts[i + 1]);
  return map;
}

/** Defined and not assigned, so that no setter runs and a key `__proto__` stays a key. */
export function defineField(target: object, key: string, value: unknown): void {
  Object.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
}

/** An object that is nothing but its own fields. It is restored without calling a constructor. */
export function storedByFields(tag: string, prototype: object | null): StoredType<object> {
  return {
    tag,
    prototype,
    split: (value) => Object.entries(value).flat(),
    createEmpty: () => Object.create(prototype) as object,
    join(parts, empty) {
      if (parts.length % 2 === 1) throw new Error(`${tag} was stored by a toSession() that it no longer has`);
      fill(parts, new Map<string, unknown>()).forEach((value, key) => defineField(empty, key, value));
      return empty;
    },
  };
}

/** The tags and the order of the parts belong to the stored format, and never change within a version. */
export const BUILT_IN_TYPES: readonly StoredType[] = [
  storedByFields('Dictionary', null),
  stored(
    'Array',
    Array,
    (list: unknown[]) => [...list],
    (parts, list) => Object.assign(list, parts),
    () => [],
  ),
  stored(
    'Map',
    Map,
    (map: Map<unknown, unknown>) => [...map].flat(),
    fill,
    () => new Map(),
  ),
  stored(
    'Set',
    Set,
    (set: Set<unknown>) => [...set],
    (parts, set) => parts.reduce<Set<unknown>>((all, each) => all.add(each), set),
    () => new Set(),
  ),
  stored(
    'Date',
    Date,
    (date) => [date.toJSON() as string | null],
    ([text]) => new Date(text ?? NaN),
  ),
  stored(
    'RegExp',
    RegExp,
    ({ source, flags }) => [source, flags],
    (parts) => new RegExp(...parts),
  ),
  stored(
    'URL',
    URL,
    (url) => [url.href],
    ([href]) => new URL(href),
  ),
  stored(
    'Buffer',
    Buffer as unknown as { prototype: Buffer },
    (bytes) => [bytes.toString('base64')],
    ([text]) => Buffer.from(text, 'base64'),
  ),
  stored(
    'Uint8Array',
    Uint8Array,
    (bytes: Uint8Array) => [Buffer.from(bytes).toString('base64')],
    ([text]) => new Uint8Array(Buffer.from(text, 'base64')),
  ),
  stored(
    'Locale',
    Locale,
    (locale) => [locale.getLanguage(), locale.getCountry(), locale.getScript()],
    (parts) => new Locale(...parts),
  ),
  stored(
    'Principal',
    Principal,
    ({ name, roles }) => [name, roles],
    (parts) => new Principal(...parts),
  ),
  stored(
    'MessageSourceResolvable',
    DefaultMessageSourceResolvable,
    (message) => [message.codes, message.arguments, message.defaultMessage],
    (parts) => new DefaultMessageSourceResolvable(...parts),
  ),
  stored(
    'ConstraintText',
    TextAttribute,
    (text) => [text.defaultMessage],
    ([text]) => new TextAttribute(text),
  ),
  stored(
    'ObjectError',
    ObjectError,
    (error) => [error.objectName, error.codes, error.arguments, error.defaultMessage],
    (parts) => new ObjectError(...parts),
  ),
  stored(
    'FieldError',
    FieldError,
    (e) => [e.objectName, e.field, e.rejectedValue, e.bindingFailure, e.codes, e.arguments, e.defaultMessage],
    (parts) => new FieldError(...parts),
  ),
  stored(
    'BindingResult',
    BindingResult,
    (result) => [
      result.getObjectName(),
      result.getTarget(),
      result.getAllErrors(),
      result.getSuppressedFields(),
    ],
    ([name, target, errors, suppressed]) => {
      const result = new BindingResult(target, name);
      for (const error of errors) result.addError(error);
      for (const field of suppressed) result.recordSuppressedField(field);
      return result;
    },
  ),
  stored(
    'FlashMap',
    FlashMap,
    (map) => [
      map.getTargetRequestPath(),
      map.getTargetRequestParams(),
      map.getExpirationTime(),
      new Map(map),
    ],
    ([path, params, expirationTime, attributes]) => {
      const map = new FlashMap(attributes);
      map.setTargetRequestPath(path);
      for (const [name, values] of params) for (const value of values) map.addTargetRequestParam(name, value);
      map.setExpirationTime(expirationTime);
      return map;
    },
  ),
];
