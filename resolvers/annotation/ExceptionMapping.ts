import { inspect } from 'node:util';
import { MediaType } from '../../core/http/MediaType.js';
import { parseDeclaredMediaType } from '../../core/http/parseDeclaredMediaType.js';
import { ConfigurationError } from '../../core/lang/ConfigurationError.js';
import { rejectForeign } from '../../core/lang/copies.js';
import { isErrorClass, readProperty } from '../../core/lang/errors.js';
import { type Class, isPromiseLike, isSubclass, isSyncFunction } from '../../core/lang/types.js';
import type { HandlerMethod, MethodParameter } from '../../core/method/HandlerMethod.js';
import { ServletException } from '../../core/web/exceptions/ServletException.js';
import { ExceptionHandler } from './ExceptionHandler.js';
import { classesOf } from '../../core/method/parameterDescriptions.js';

/** One thing that an `@ExceptionHandler` method offers to handle: an error class, for a media type. */
export class ExceptionMapping {
  private constructor(
    readonly method: HandlerMethod,
    readonly exceptionType: Class,
    readonly mediaType: MediaType,
    /** All that the method declares it produces. Empty if it declares nothing. */
    readonly producibleTypes: readonly MediaType[],
    readonly code: string | number | undefined,
    readonly when: ((error: Error) => boolean) | undefined,
  ) {}

  /** A mapping for each combination of the classes, media types and codes that the method declares. */
  static allOf(method: HandlerMethod): ExceptionMapping[] {
    const { exceptions, codes, when, produces } = method.getMethodAnnotation(ExceptionHandler)!;
    const declared = exceptions.length > 0 ? exceptions : inferTypes(method);
    const types = declared.length === 0 && (codes.length > 0 || when) ? [Error] : declared;
    checkTypes(method, types);
    if (when !== undefined && !isSyncFunction(when)) {
      const fix = 'Give a plain function of the error that returns true or false, and is not async.';
      throw new ConfigurationError('DS_INVALID_OPTION', `${method}: its "when" cannot be used. ${fix}`);
    }

    const producible = produces.map((text) => parseDeclaredMediaType(text, method.toString()));
    return [...new Set(types)].flatMap((type) =>
      (producible.length > 0 ? producible : [MediaType.ALL]).flatMap((mediaType) =>
        (codes.length > 0 ? codes : [undefined]).map(
          (code) => new ExceptionMapping(method, type, mediaType, producible, code, when),
        ),
      ),
    );
  }

  /** Whether it looks at the error itself, and not only at its class. */
  get isConditional(): boolean {
    return this.code !== undefined || this.when !== undefined;
  }

  /** Whether an error of the right class also meets `code` and `when`. */
  accepts(error: Error): boolean {
    if (this.code !== undefined && readProperty(error, 'code') !== this.code) return false;
    try {
      const verdict: unknown = this.when ? this.when(error) : true;
      if (!isPromiseLike(verdict)) return Boolean(verdict);
      verdict.then(undefined, () => {});
      throw new TypeError('It returned a promise, in place of true or false');
    } catch (cause) {
      throw new ServletException(`The "when" test of ${this.method} failed`, { cause });
    }
  }

  /** Whether nothing could ever tell the two apart. */
  collidesWith(other: ExceptionMapping): boolean {
    return (
      this.method !== other.method &&
      this.exceptionType === other.exceptionType &&
      this.code === other.code &&
      this.when === other.when &&
      this.mediaType.equals(other.mediaType)
    );
  }

  toString(): string {
    const code = this.code === undefined ? '' : ` with code ${this.code}`;
    const produces = this.producibleTypes.length === 0 ? '' : ` as ${this.mediaType}`;
    return this.exceptionType.name + code + (this.when ? ' when its test passes' : '') + produces;
  }
}

/** Whether a parameter is for what was thrown. A class that is no error's counts if the decorator names it or its kin. */
export function takesError(parameter: MethodParameter): boolean {
  const named = parameter.getHandlerMethod().getMethodAnnotation(ExceptionHandler)?.exceptions ?? [];
  const isNamed = (type: unknown): boolean =>
    isThrowable(type) &&
    named.some((each) => isSubclass(each, type) || (isThrowable(each) && isSubclass(type, each)));
  return (
    isErrorClass(parameter.getParameterType()) ||
    classesOf(parameter).every((type) => isErrorClass(type) || isNamed(type))
  );
}

function inferTypes(method: HandlerMethod): Class[] {
  return method.getMethodParameters().flatMap(classesOf).filter(isErrorClass);
}

/** Whether `instanceof` could tell a thrown value by it. */
function isThrowable(type: unknown): type is Class {
  const tellsNothing: unknown[] = [Object, String, Number, Boolean];
  return typeof type === 'function' && type.prototype !== undefined && !tellsNothing.includes(type);
}

function checkTypes(method: HandlerMethod, types: readonly unknown[]): void {
  if (types.length === 0) {
    throw new ConfigurationError(
      'DS_NO_EXCEPTION_TYPE',
      `${method}: it names no error class. Write @ExceptionHandler(SomeError), or give it a parameter of that class.`,
    );
  }
  for (const type of types.filter((each) => !isThrowable(each))) {
    const problem =
      type === undefined
        ? 'a class in @ExceptionHandler(…) is undefined. Look for an import cycle.'
        : `${inspect(type)} is no class of errors. Name one, or pass { code } or { when }. NestedServletException wraps any value that is no Error.`;
    throw new ConfigurationError('DS_NO_EXCEPTION_TYPE', `${method}: ${problem}`);
  }
  for (const type of types) rejectForeign(type as Class);
}
