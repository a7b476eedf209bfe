import { inView } from '../../bind/json/model/Readings.js';
import { jsonMistake, type JsonTraits, memberTraitsOf } from '../../bind/json/model/traits.js';
import { MappingJacksonValue } from '../../bind/json/write/Members.js';
import type { TypeDescriptor } from '../../bind/type/TypeDescriptor.js';
import { memoize } from '../../lang/lazily.js';
import type { Class } from '../../lang/types.js';
import type { HandlerMethod, MethodParameter } from '../HandlerMethod.js';

function onlyViewOf({ views }: JsonTraits, place: object): Class | null {
  if (!views || views.length === 1) return views?.[0] ?? null;
  throw jsonMistake(String(place), 'a body is in one view. Name one, which may extend another');
}

/** The `@JsonView` of a handler. */
export const responseViewOf = memoize((method: HandlerMethod) =>
  onlyViewOf(memberTraitsOf(method.getBeanType(), method.getName()), method),
);

/** The `@JsonView` of a body or part. */
export const requestViewOf = memoize((parameter: MethodParameter) => {
  const [type, name] = [parameter.getContainingClass(), parameter.getHandlerMethod().getName()];
  return onlyViewOf(memberTraitsOf(type, name, parameter.getParameterIndex()), parameter);
});

export function inResponseView(body: unknown, method: HandlerMethod): unknown {
  const view = responseViewOf(method);
  if (!view || body == null || body instanceof MappingJacksonValue) return body;
  const viewed = new MappingJacksonValue(body);
  viewed.setSerializationView(view);
  return viewed;
}

export function inRequestView(target: TypeDescriptor, parameter: MethodParameter): TypeDescriptor {
  return inView(target, requestViewOf(parameter) ?? undefined);
}
