import type { Type, TypeChecker } from 'typescript';
import { ts } from '../program/typescript.js';

/** What `for await` reads from a type: the `Pet` of an `AsyncGenerator<Pet>`. Undefined if it does not say. */
export function itemTypeOf(type: Type, checker: TypeChecker, isAsyncOnly = false): Type | undefined {
  const resultOf = (owner: Type | undefined, name: RegExp): Type | undefined => {
    const method = owner?.getProperties().find(({ escapedName }) => name.test(escapedName as string));
    const result = method && checker.getTypeOfSymbol(method).getCallSignatures()[0]?.getReturnType();
    return result && checker.getAwaitedType(result);
  };
  const memberOf = (owner: Type | undefined, name: string): Type | undefined => {
    const member = owner?.getProperty(name);
    return member && checker.getTypeOfSymbol(member);
  };

  const iterator = /^(Async)?Iterator$/.test(type.getSymbol()?.name ?? '')
    ? type
    : (resultOf(type, /^__@asyncIterator@/) ?? (isAsyncOnly ? undefined : resultOf(type, /^__@iterator@/)));
  const step = resultOf(iterator, /^next$/);
  const yielding = (step?.isUnion() ? step.types : [step]).find(
    (each) => memberOf(each, 'done') !== checker.getTrueType(),
  );
  const value = memberOf(yielding, 'value');
  const item = value && checker.getAwaitedType(value);
  return item && !(item.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) ? item : undefined;
}
