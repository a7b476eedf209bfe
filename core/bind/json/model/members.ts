import { type Class, isMethod } from '../../../lang/types.js';
import type { Bean } from '../../beans/BeanProperty.js';
import { applyAnnotations, inferType } from '../../beans/inferredProperties.js';
import { recordedType } from '../../type/recordedType.js';
import { TypeDescriptor } from '../../type/TypeDescriptor.js';
import type { TypeScope } from '../../type/TypeScope.js';
import type { JsonSettings } from '../JsonSettings.js';
import { classTraitsOf, type JsonTraits } from './traits.js';

// Members that only a JSON decorator makes properties: private ones, and methods of any name.

export function getterOf(type: Class, member: string): (bean: Bean) => unknown {
  return isMethod(type, member) ? (bean) => (bean[member] as () => unknown)() : (bean) => bean[member];
}

export function setterOf(type: Class, member: string): (bean: Bean, ...values: unknown[]) => void {
  return isMethod(type, member)
    ? (bean, ...values) => void (bean[member] as (...values: unknown[]) => unknown)(...values)
    : (bean, value) => void (bean[member] = value);
}

/** The type of a field, or of a method's parameter or else its result, where the compile step has recorded it. */
export function declaredTypeOf(
  scope: TypeScope,
  member: string,
  position?: number,
): TypeDescriptor | undefined {
  for (const owner of scope.hierarchy()) {
    const field = owner.declaration?.members?.find(({ name }) => name === member);
    const method = owner.declaration?.methods?.find(({ name }) => name === member);
    if (method && position === undefined) return owner.resolve(method.returns);
    const found = field ?? method?.parameters[position!];
    if (found) return applyAnnotations(owner.typeOf(found), scope.type, [member]);
  }
  return undefined;
}

/** The type that a field or a method's parameter takes, from whatever is known. */
export function inputTypeOf(scope: TypeScope, member: string, position = 0): TypeDescriptor | undefined {
  const declared = declaredTypeOf(scope, member, position);
  if (declared) return declared;
  if (!isMethod(scope.type, member)) return inferType(scope.type, member, undefined);
  const emitted = emittedType(
    Reflect.getMetadata('design:paramtypes', scope.type.prototype, member)?.[position],
  );
  const stated = applyAnnotations(emitted ?? ERASED, scope.type, [member]);
  return stated === ERASED ? undefined : stated;
}

const ERASED = TypeDescriptor.of(Object);

export function emittedType(recorded: unknown): TypeDescriptor | undefined {
  const type = recordedType(recorded);
  return type === undefined || type === Object || type === Function
    ? undefined
    : TypeDescriptor.of(type as Class);
}

/** A name that is stated is not translated. */
export function jsonNameOf(member: string, traits: JsonTraits, owner: Class, settings: JsonSettings): string {
  return traits.name || ((classTraitsOf(owner).naming ?? settings.naming)?.(member) ?? member);
}

/** Whether a property is part of a view. One without any is in none, as Boot has it. */
export function isInView(views: readonly Class[] | undefined, view: Class, settings: JsonSettings): boolean {
  if (!views) return settings.features.DEFAULT_VIEW_INCLUSION === true;
  return views.some((each) => view === each || view.prototype instanceof each);
}
