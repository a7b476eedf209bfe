import { ServletRequestBindingException } from '../../web/exceptions/ServletRequestBindingException.js';
import type { HttpServletRequest } from '../../web/HttpServletRequest.js';
import {
  namedValueAnnotation,
  type NamedValueInfo,
} from '../arguments/AbstractNamedValueMethodArgumentResolver.js';
import { RequestAttributeMethodArgumentResolver } from '../arguments/namedValueResolvers.js';

/** Binds an attribute of the session. It never creates a session. */
export const SessionAttribute = namedValueAnnotation('SessionAttribute');

export class SessionAttributeMethodArgumentResolver extends RequestAttributeMethodArgumentResolver {
  constructor() {
    super(SessionAttribute);
  }

  protected override resolveName({ name }: NamedValueInfo, request: HttpServletRequest): unknown {
    return request.getSession(false)?.getAttribute(name);
  }

  protected override missingValue(name: string, typeName: string): Error {
    return new ServletRequestBindingException(`Missing session attribute '${name}' of type ${typeName}`);
  }
}
