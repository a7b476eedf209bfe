import { TypeDescriptor, type TypeRef } from '../../bind/type/TypeDescriptor.js';
import { UTF_8 } from '../../http/charsets.js';
import { percentDecode } from '../../http/formEncoding.js';
import { isErased } from '../../lang/ParamTypes.js';
import { Cookie } from '../../http/Cookie.js';
import { InvalidParameterException } from '../../web/exceptions/inputExceptions.js';
import {
  MissingPathVariableException,
  MissingRequestCookieException,
  MissingRequestHeaderException,
  ServletRequestBindingException,
} from '../../web/exceptions/ServletRequestBindingException.js';
import type { HttpServletRequest } from '../../web/HttpServletRequest.js';
import { URI_TEMPLATE_VARIABLES_ATTRIBUTE } from '../../web/request/requestAttributes.js';
import type { MethodParameter } from '../HandlerMethod.js';
import {
  AbstractNamedValueMethodArgumentResolver,
  namedValueAnnotation,
  type NamedValueInfo,
} from './AbstractNamedValueMethodArgumentResolver.js';
import { describeParameterType } from '../parameterDescriptions.js';

/** Binds a `{variable}` of the path pattern. Without a name, a `Map` gets them all. */
export const PathVariable = namedValueAnnotation('PathVariable');

/** Binds a request header. Without a name, a `Map` or `HttpHeaders` gets them all. */
export const RequestHeader = namedValueAnnotation('RequestHeader');

/** Binds the value of a cookie, or the cookie itself to a parameter of type `Cookie`. */
export const CookieValue = namedValueAnnotation('CookieValue');

/** Binds a request attribute, such as one that a filter or an interceptor has set. */
export const RequestAttribute = namedValueAnnotation('RequestAttribute');

export function pathVariablesOf(request: HttpServletRequest): Readonly<Record<string, string>> {
  return (
    request.getAttribute<Record<string, string>>(URI_TEMPLATE_VARIABLES_ATTRIBUTE) ?? Object.create(null)
  );
}

export class PathVariableMethodArgumentResolver extends AbstractNamedValueMethodArgumentResolver {
  constructor() {
    super(PathVariable);
  }

  protected resolveName({ name }: NamedValueInfo, request: HttpServletRequest): unknown {
    return pathVariablesOf(request)[name];
  }

  protected missingValue(name: string, typeName: string, afterConversion: boolean): Error {
    return new MissingPathVariableException(name, typeName, afterConversion);
  }
}

export class RequestHeaderMethodArgumentResolver extends AbstractNamedValueMethodArgumentResolver {
  constructor() {
    super(RequestHeader);
  }

  protected resolveName({ name }: NamedValueInfo, request: HttpServletRequest): unknown {
    const values = request.getHeaders(name);
    return values.length > 1 ? values : values[0];
  }

  protected missingValue(name: string, typeName: string, afterConversion: boolean): Error {
    return new MissingRequestHeaderException(name, typeName, afterConversion);
  }
}

export class ServletCookieValueMethodArgumentResolver extends AbstractNamedValueMethodArgumentResolver {
  constructor() {
    super(CookieValue);
  }

  protected resolveName({ name, type }: NamedValueInfo, request: HttpServletRequest): unknown {
    const cookie = request.getCookies().find((candidate) => candidate.getName() === name);
    if (!cookie || type.getType() === Cookie) return cookie;
    try {
      return percentDecode(cookie.getValue(), UTF_8);
    } catch (cause) {
      throw new InvalidParameterException(`Cookie [${name}] cannot be decoded. ${(cause as Error).message}`);
    }
  }

  protected missingValue(name: string, typeName: string, afterConversion: boolean): Error {
    return new MissingRequestCookieException(name, typeName, afterConversion);
  }
}

export class RequestAttributeMethodArgumentResolver extends AbstractNamedValueMethodArgumentResolver {
  constructor(annotation = RequestAttribute) {
    super(annotation);
  }

  protected resolveName({ name }: NamedValueInfo, request: HttpServletRequest): unknown {
    return request.getAttribute(name);
  }

  protected missingValue(name: string, typeName: string): Error {
    return new ServletRequestBindingException(`Missing request attribute '${name}' of type ${typeName}`);
  }

  /** An attribute is an object already, so it can be passed without knowing its type. */
  protected override describeType(parameter: MethodParameter, stated: TypeRef | undefined): TypeDescriptor {
    const type = parameter.getParameterType();
    const isOpaque = stated === undefined && (isErased(type) || type === Array || type === Set);
    return isOpaque ? TypeDescriptor.of(Object) : describeParameterType(parameter, stated);
  }
}
