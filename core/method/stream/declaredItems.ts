import { asDeclared } from '../../bind/beans/asDeclared.js';
import { itemTypeOf } from '../../bind/beans/Outline.js';
import { factsOf, optionsOf } from '../../bind/type/TypeDescriptor.js';
import { SseEventBuilder } from '../../web/async/SseEventBuilder.js';
import { declaredBodyOf } from '../body/declaredBody.js';
import { inResponseView } from '../body/jsonViews.js';
import type { HandlerMethod } from '../HandlerMethod.js';

/** The constant of an enum, which is data and no piece of a text. */
class Constant {
  constructor(readonly name: string) {}

  toJSON(): string {
    return this.name;
  }
}

/** Shows each item of a method's stream as it would be shown in a list that the method returned. */
export function declaredItems(method: HandlerMethod, renames: boolean): (item: unknown) => unknown {
  const body = declaredBodyOf(method);
  const type = (body && itemTypeOf(body)) ?? undefined;
  const isConstant = (item: string | number): boolean =>
    type !== undefined &&
    optionsOf(type).some((option) => {
      const { structure } = factsOf(option);
      return structure?.kind === 'choice' && structure.constants && structure.names.has(item);
    });

  return (item) => {
    if (typeof item === 'string' || typeof item === 'number')
      return isConstant(item) ? new Constant(asDeclared(item, type) as string) : item;
    if (item instanceof Uint8Array || item instanceof SseEventBuilder) return item;
    return inResponseView(asDeclared(item, type, renames), method);
  };
}
