import type { HttpMethod } from '../../core/http/HttpMethod.js';
import { type Annotation, createAnnotation } from '../../core/lang/annotations.js';
import { rejectUnknownKeys } from '../../core/lang/ConfigurationError.js';

type OneOrMore<T> = T | readonly T[];

/** What `@RequestMapping` takes, and what a look-up of it returns. */
export interface RequestMappingAttributes {
  /** Patterns such as `/users/{id}`. On a method they continue the class's. */
  readonly path?: OneOrMore<string>;
  /** Another name for `path`. */
  readonly value?: OneOrMore<string>;
  /** By default any. `GET` includes `HEAD`, and `OPTIONS` is answered for you. */
  readonly method?: OneOrMore<HttpMethod>;
  /** Conditions on parameters, all of which must hold: `name`, `!name`, `name=value`, `name!=value`. */
  readonly params?: OneOrMore<string>;
  /** The same for headers. */
  readonly headers?: OneOrMore<string>;
  /** The request's `Content-Type` must be one of these. `!type` negates. A method's list replaces the class's. */
  readonly consumes?: OneOrMore<string>;
  /** The client must accept one of these, and the body is written in it. A method's list replaces the class's. */
  readonly produces?: OneOrMore<string>;
  /** A label for people. Nothing matches on it. */
  readonly name?: string;
}

const KEYS = ['path', 'value', 'params', 'headers', 'consumes', 'produces', 'name'];

function toAttributes(
  name: string,
  keys: string[],
  given: OneOrMore<string> | RequestMappingAttributes = {},
): RequestMappingAttributes {
  if (typeof given === 'string' || Array.isArray(given)) return { path: given };
  rejectUnknownKeys(`@${name}`, given, keys);
  return given as RequestMappingAttributes;
}

/** Maps requests to a controller's method. On the class, it gives what all its methods have in common. */
export const RequestMapping = createAnnotation(
  'RequestMapping',
  (given?: OneOrMore<string> | RequestMappingAttributes) =>
    toAttributes('RequestMapping', [...KEYS, 'method'], given),
);

type Shortcut = Annotation<
  [mapping?: OneOrMore<string> | Omit<RequestMappingAttributes, 'method'>],
  RequestMappingAttributes
>;

function shortcut(name: string, method: HttpMethod): Shortcut {
  return createAnnotation(
    name,
    (given?: OneOrMore<string> | RequestMappingAttributes) => toAttributes(name, KEYS, given),
    (attributes) => [RequestMapping({ ...attributes, method })],
  );
}

/** `@RequestMapping` for GET, and with it HEAD. */
export const GetMapping = shortcut('GetMapping', 'GET');
/** `@RequestMapping` for POST. */
export const PostMapping = shortcut('PostMapping', 'POST');
/** `@RequestMapping` for PUT. */
export const PutMapping = shortcut('PutMapping', 'PUT');
/** `@RequestMapping` for PATCH. */
export const PatchMapping = shortcut('PatchMapping', 'PATCH');
/** `@RequestMapping` for DELETE. */
export const DeleteMapping = shortcut('DeleteMapping', 'DELETE');
