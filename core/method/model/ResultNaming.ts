import { findDeclaredMethod } from '../../lang/annotations.js';
import { isErased } from '../../lang/ParamTypes.js';
import type { Class } from '../../lang/types.js';
import type { Logger } from '../../lang/Logger.js';
import { conventionalName, conventionalNameOfType, Model } from '../../web/model/Model.js';
import type { HandlerMethod, MethodParameter } from '../HandlerMethod.js';
import { ModelAttribute, nameForParameter, nameForType } from '../ModelAttribute.js';
import { isVoid } from '../../bind/type/composeTypes.js';
import { isUntyped, optionsOf, type TypeDescriptor } from '../../bind/type/TypeDescriptor.js';
import { declaredResultOf } from '../parameterDescriptions.js';

/** Declared types that do not say what the value is named after. */
const CONTAINERS: readonly unknown[] = [Promise, Array, Set];
/** A method's name that tells what it does, and not to what. */
const BARE_VERB =
  /^(get|find|load|fetch|read|look[uU]p|resolve|prepare|init|populate|current|existing|me$|self$)(One|Current|Existing|Entity|Model)?(By[A-Z]\w*)?$/;
/** Names for the signed-in user, whom a client must least of all be able to make up. */
const CALLER =
  /(user|account|member|principal|customer|viewer|visitor|caller|owner|identity|(logged|signed)In|authenticated|^me)$/i;
const NAME_OF_INPUT = /(Form|Dto|DTO|Command|Request|Query|Criteria|Params|Input)$/;

/**
 * Names the result of a `@ModelAttribute` method that states no name. Java goes by the declared type, so a user who
 * is not found is still there, as null, and no argument makes another from what the client sent.
 *
 * Without the compile step, the type of an async method, a union or an inferred result is not recorded. A null then takes the name of the
 * method's last value, or else those of the arguments that the method is evidently for.
 */
export class ResultNaming {
  readonly #method: HandlerMethod;
  readonly #declaredName: string | undefined;
  readonly #result: TypeDescriptor | undefined;
  readonly #source: string;
  /** Whether `undefined` means "not found", and not that the method has nothing to return. */
  readonly #returnsValue: boolean;
  #lastName: string | undefined;
  #hasWarned = false;

  constructor(method: HandlerMethod) {
    const stated = method.getMethodAnnotation(ModelAttribute)?.type;
    const result = stated === undefined ? declaredResultOf(method) : undefined;
    const declared = stated ?? method.getReturnValueType(null).getParameterType();
    const isKnown = typeof declared === 'function' && !isErased(declared) && !CONTAINERS.includes(declared);
    this.#method = method;
    this.#result = result;
    if (result) this.#declaredName = isVoid(result) ? undefined : nameForType(result);
    else this.#declaredName = isKnown ? conventionalNameOfType(declared as Class) : undefined;
    this.#source = String(findDeclaredMethod(method.getBeanType(), method.getName()));
    this.#returnsValue =
      /\breturn\b\s*[^\s;}]/.test(this.#source) &&
      !method.getMethodParameters().some((parameter) => parameter.getParameterType() === Model);
  }

  /** `takers` are the parameters that are filled from the model during this request. */
  namesFor(value: unknown, takers: readonly MethodParameter[], logger: Logger): readonly string[] {
    if (this.#declaredName !== undefined) return [this.#declaredName];
    if (value != null) return this.#namesForValue(value, takers);
    // A union without a name of its own stands for each of its options.
    if (this.#result && !isUntyped(this.#result))
      return isVoid(this.#result) ? [] : optionsOf(this.#result).flatMap((each) => nameForType(each) ?? []);
    if (value === undefined && !this.#returnsValue) return [];

    const names = takers.filter((taker) => this.#isFor(taker)).map((taker) => nameForParameter(taker));
    if (this.#lastName !== undefined) return [this.#lastName, ...names];
    if (!this.#hasWarned && names.length < takers.length) {
      this.#hasWarned = true;
      const problem =
        'returned nothing, and its type is not recorded, so an argument may be made from the request in its place';
      logger.warn({}, `${this.#method.toString()} ${problem}. Name it: @ModelAttribute('name').`);
    }
    return names;
  }

  /** An instance of a subclass serves the arguments that take its base class. */
  #namesForValue(value: unknown, takers: readonly MethodParameter[]): readonly string[] {
    const name = conventionalName(value);
    if (name === null) return [];
    this.#lastName = name;
    const served = takers.filter((taker) => value instanceof taker.getParameterType()! && this.#isFor(taker));
    return [name, ...served.map((taker) => nameForParameter(taker))];
  }

  /** `currentUser()` is for a `User`. So is a method that asks `this.users`, and `load()` in the same controller. */
  #isFor(taker: MethodParameter): boolean {
    const methodName = this.#method.getName();
    const className = taker.getParameterType()!.name.replaceAll('$', '');
    if (methodName === taker.getParameterName()?.replace(/^_/, '')) return true;
    if (new RegExp(`${className}(By[A-Z]\\w*|Or[A-Z]\\w*|From[A-Z]\\w*)?$`, 'i').test(methodName))
      return true;
    if (CALLER.test(methodName) && /(User|Principal)$/.test(className)) return true;
    if (taker.getHandlerMethod().getBean() !== this.#method.getBean()) return false;
    if (
      new RegExp(`(new |this\\.#?)${className}(s|es|Repo\\w*|Service|Dao|Store)?\\b`, 'i').test(this.#source)
    )
      return true;
    return BARE_VERB.test(methodName) && !NAME_OF_INPUT.test(className);
  }
}
