import { interfacesOf } from '../../lang/declaredTypes.js';
import { classOf } from '../../lang/types.js';
import type { RawType } from '../type/TypeDescriptor.js';
import { TypeScope } from '../type/TypeScope.js';
import type { Converter, Formatter } from './Converter.js';

const NO_TARGETS: readonly unknown[] = [Object, Array, Set, Map];

/** What a formatter names as its type, or else what the compile step says that its `parse` returns. */
export function findFieldType(formatter: Formatter): RawType | undefined {
  return formatter.fieldType ?? resultOf(formatter, 'parse');
}

export function findTargetType(converter: Converter): RawType | undefined {
  return converter.targetType ?? resultOf(converter, 'convert');
}

/** Many a service has a `convert` method, so a component counts only if it names its type or its interface. */
export function saysItIs(bean: object, name: 'Converter' | 'Formatter'): boolean {
  const id = `dispatcher-servlet#${name}`;
  if (Reflect.get(bean, name === 'Converter' ? 'targetType' : 'fieldType')) return true;
  return interfacesOf(classOf(bean)).some((each) => each === id || each.startsWith(`${id}<`));
}

function resultOf(object: object, name: string): RawType | undefined {
  for (const scope of TypeScope.of(classOf(object)).hierarchy()) {
    const method = scope.declaration?.methods?.find((each) => each.name === name);
    const type = method && scope.resolve(method.returns).getType();
    if (method || Object.hasOwn(scope.type.prototype, name))
      return NO_TARGETS.includes(type) ? undefined : type;
  }
  return undefined;
}
