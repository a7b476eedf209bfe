import { findParameterAnnotations } from '../../../lang/annotations.js';
import type { DeclaredParameter } from '../../../lang/declaredTypes.js';
import { memoize } from '../../../lang/lazily.js';
import { constructorOf } from '../../../lang/ParamTypes.js';
import type { Class } from '../../../lang/types.js';
import { type Bean, instantiate } from '../../beans/BeanProperty.js';
import { DeclaredProperties } from '../../beans/DeclaredProperties.js';
import { Field } from '../../beans/Field.js';
import { statedType } from '../../beans/inferredProperties.js';
import { restate } from '../../type/composeTypes.js';
import type { TypeDescriptor } from '../../type/TypeDescriptor.js';
import type { TypeScope } from '../../type/TypeScope.js';
import { decoratedParametersOf, linkProperties, parameterNamesOf } from './linkProperties.js';
import { emittedType } from './members.js';
import { jsonMistake, type JsonTraits, ownSitesOf, ownTraitsOf } from './traits.js';

export interface CreatorParameter {
  readonly name: string;
  readonly type: TypeDescriptor | undefined;
  readonly hasDefault: boolean;
  readonly traits: JsonTraits;
}

/** A constructor or static method that makes an instance from a document. */
export interface Creator {
  readonly parameters: readonly CreatorParameter[];
  /** Whether its one parameter takes the whole value, and not a property of it. */
  readonly isDelegating: boolean;
  create(args: readonly unknown[]): Bean;
}

/** The creators that decorators choose: at most one that delegates, and one that takes properties. */
export const creatorsOf = memoize((scope: TypeScope): readonly Creator[] => {
  const { type } = scope;
  const factories = new Set(ownSitesOf(type).flatMap(({ isStatic, member }) => (isStatic ? member! : [])));
  const creators = [...factories].map((method) => factoryOf(scope, method));
  const own = scope.declaration?.abstract ? undefined : constructorCreatorOf(scope, creators.length > 0);
  if (own) creators.push(own);
  if (new Set(creators.map(({ isDelegating }) => isDelegating)).size < creators.length)
    throw jsonMistake(type.name, 'it has two creators of one kind. Keep one @JsonCreator()');
  return creators;
});

function factoryOf(scope: TypeScope, method: string): Creator {
  const { type } = scope;
  const mode = ownTraitsOf(type, method, undefined, true).creator;
  if (!mode) throw jsonMistake(`${type.name}.${method}`, 'its parameters are not read. Add @JsonCreator()');
  const parameters = parametersOf(
    scope,
    method,
    scope.declaration?.factories?.find(({ name }) => name === method)?.parameters,
    Reflect.getOwnMetadata('design:paramtypes', type, method) ?? [],
  );
  const create = (args: readonly unknown[]): Bean =>
    Reflect.apply(Reflect.get(type, method) as () => Bean, type, args);
  return { parameters, isDelegating: delegates(scope, mode, parameters), create };
}

function constructorCreatorOf(scope: TypeScope, hasFactory: boolean): Creator | undefined {
  const owner =
    scope.hierarchy().find(({ declaration }) => declaration?.constructorParameters) ??
    scope.hierarchy().find(({ type }) => type === constructorOf(scope.type).owner)!;
  const mode = ownTraitsOf(scope.type).creator ?? ownTraitsOf(owner.type).creator;
  const positions = decoratedParametersOf(owner.type);
  const hasValue = linkProperties(scope.type).roles.value !== undefined;
  if (!mode && (hasFactory || (positions.length === 0 && !hasValue))) return undefined;

  const declared = owner.declaration?.constructorParameters;
  const parameters = parametersOf(
    owner,
    undefined,
    declared,
    declared ? [] : constructorOf(owner.type).types,
  );
  const isDelegating = (mode !== undefined || hasValue) && delegates(scope, mode ?? 'DEFAULT', parameters);
  // The compile step binds a constructor by itself, and leaves private parameters out.
  const isStated = parameters.some(({ traits }) => traits.name !== undefined);
  if (!mode && !isDelegating && declared && !isStated) return undefined;
  return { parameters, isDelegating, create: (args) => instantiate(scope.type as Class<object>, args) };
}

function parametersOf(
  owner: TypeScope,
  method: string | undefined,
  declared: readonly DeclaredParameter[] | undefined,
  emitted: readonly unknown[],
): CreatorParameter[] {
  const { type } = owner;
  const { length } = method === undefined ? type : (Reflect.get(type, method) as () => void);
  return parameterNamesOf(type, method).map((name = '', position) => {
    const known = declared ? owner.typeOf(declared[position]!) : emittedType(emitted[position]);
    const field = method ? undefined : findParameterAnnotations(type, undefined, position).get(Field);
    const stated = statedType(type, name, field as typeof Field.attributes);
    return {
      name,
      type: known && stated && declared ? restate(known, stated) : (stated ?? known),
      hasDefault: declared ? declared[position]!.initialized === true : position >= length,
      traits: ownTraitsOf(type, method, position, method !== undefined),
    };
  });
}

/** Jackson's guess: a single parameter is a property if it is named as one, or the class shows one of its name. */
function delegates(scope: TypeScope, mode: string, parameters: readonly CreatorParameter[]): boolean {
  if (mode === 'DELEGATING' && parameters.length !== 1)
    throw jsonMistake(scope.type.name, 'a delegating creator takes the whole value. Give it one parameter');
  if (mode !== 'DEFAULT' || parameters.length !== 1) return mode === 'DELEGATING';
  const [{ name, traits }] = parameters as [CreatorParameter];
  if (traits.name !== undefined) return false;
  if (linkProperties(scope.type).roles.value !== undefined) return true;
  return !DeclaredProperties.of(scope).getters.has(name);
}
