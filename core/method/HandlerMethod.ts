import {
  type AnnotationType,
  findAnnotation,
  findDeclaredMethod,
  findParameterAnnotations,
} from '../lang/annotations.js';
import { ConfigurationError } from '../lang/ConfigurationError.js';
import { rejectForeign } from '../lang/copies.js';
import { memoize } from '../lang/lazily.js';
import { parameterTypesOf } from '../lang/ParamTypes.js';
import { type Class, classOf } from '../lang/types.js';
import { type Method, methodOf } from './Method.js';
import { type DeclaredParameter, ParameterNameDiscoverer } from './ParameterNameDiscoverer.js';
import { recordedType } from '../bind/type/recordedType.js';
import { erasureOf, resultClassOf, signatureOf } from './Signature.js';

/**
 * A method of a controller or an advice, together with the object to call it on. This is the `handler` that
 * interceptors and exception resolvers are given for an annotated controller.
 */
export class HandlerMethod {
  readonly #bean: object;
  readonly #beanType: Class;
  readonly #name: string;
  readonly #parameters: readonly MethodParameter[];
  readonly #voidReturnType: MethodParameter;
  readonly #returnTypeOf = memoize((type: Class) => new MethodParameter(this, -1, type));

  constructor(bean: object, methodName: string) {
    this.#bean = bean;
    this.#beanType = classOf(bean);
    this.#name = methodName;

    const method = findDeclaredMethod(this.#beanType, methodName) ?? Reflect.get(bean, methodName);
    if (typeof method !== 'function') {
      const fix = 'Write it as a method, not as a field, an arrow function or an accessor.';
      throw new ConfigurationError('DS_MISPLACED_DECORATOR', `${this.toString()} is not a method. ${fix}`);
    }
    const signature = signatureOf(this.#beanType, methodName);
    this.#parameters = signature
      ? signature.parameters.map(
          (each, index) =>
            new MethodParameter(this, index, erasureOf(each.type), {
              name: each.name,
              hasDefault: each.mayBeAbsent,
            }),
        )
      : this.#discoverParameters(method);
    const returned: unknown = Reflect.getMetadata('design:returntype', this.#beanType.prototype, methodName);
    this.#voidReturnType = new MethodParameter(
      this,
      -1,
      signature ? resultClassOf(signature) : recordedType(returned),
    );
  }

  /** Without the compile step, the types come from decorator metadata and the names from the method's source. */
  #discoverParameters(method: { readonly length: number }): MethodParameter[] {
    const types = parameterTypesOf(this.#beanType, this.#name);
    const declared = new ParameterNameDiscoverer().getParameters(method);
    return Array.from(
      { length: Math.max(types.length, declared?.length ?? method.length) },
      (_, index) => new MethodParameter(this, index, recordedType(types[index]), declared?.[index]),
    );
  }

  getBean(): object {
    return this.#bean;
  }

  getBeanType(): Class {
    return this.#beanType;
  }

  getName(): string {
    return this.#name;
  }

  getMethod(): Method {
    return methodOf(this.#beanType, this.#name);
  }

  getMethodParameters(): readonly MethodParameter[] {
    return this.#parameters;
  }

  /** Describes a returned value by its class. Only when there is no value does the declared type count. */
  getReturnValueType(value: unknown): MethodParameter {
    return value == null ? this.#voidReturnType : this.#returnTypeOf(classOf(value));
  }

  /** The attributes of an annotation on the method, or on a method that it overrides. */
  getMethodAnnotation<A>(annotation: AnnotationType<A>): A | undefined {
    return findAnnotation(annotation, this.#beanType, this.#name);
  }

  hasMethodAnnotation(annotation: AnnotationType): boolean {
    return this.getMethodAnnotation(annotation) !== undefined;
  }

  /** The attributes of an annotation on the bean's class, or on a base class. */
  getBeanAnnotation<A>(annotation: AnnotationType<A>): A | undefined {
    return findAnnotation(annotation, this.#beanType);
  }

  toString(): string {
    return `${this.#beanType.name}.${this.#name}`;
  }
}

/** One parameter of a handler method or, with the index -1, its return value. */
export class MethodParameter {
  readonly #method: HandlerMethod;
  readonly #index: number;
  readonly #type: unknown;
  readonly #declared: DeclaredParameter | undefined;
  readonly #annotations: ReadonlyMap<AnnotationType, unknown>;

  /** A `HandlerMethod` makes its own: ask it with `getMethodParameters`. */
  constructor(
    method: HandlerMethod,
    index: number,
    type: unknown,
    declared?: { readonly name: string | null; readonly hasDefault: boolean },
  ) {
    if (typeof type === 'function') rejectForeign(type as Class);
    this.#method = method;
    this.#index = index;
    this.#type = type;
    this.#declared = declared;
    this.#annotations = findParameterAnnotations(method.getBeanType(), method.getName(), index);
  }

  getHandlerMethod(): HandlerMethod {
    return this.#method;
  }

  getContainingClass(): Class {
    return this.#method.getBeanType();
  }

  getParameterIndex(): number {
    return this.#index;
  }

  /** Null for a destructured parameter. */
  getParameterName(): string | null {
    return this.#declared?.name ?? null;
  }

  /**
   * The declared class: `Object` or `Function` where the compiler erased it, undefined where it recorded nothing.
   * For a return value it is the class of the awaited value.
   */
  getParameterType(): Class | undefined {
    return this.#type as Class | undefined;
  }

  /** Whether it has a default value or, with the compile step, a type that admits `undefined` or `null`. */
  isOptional(): boolean {
    return this.#declared?.hasDefault ?? false;
  }

  getParameterAnnotation<A>(annotation: AnnotationType<A>): A | undefined {
    return this.#annotations.get(annotation) as A | undefined;
  }

  hasParameterAnnotation(annotation: AnnotationType): boolean {
    return this.#annotations.has(annotation);
  }

  hasParameterAnnotations(): boolean {
    return this.#annotations.size > 0;
  }

  getMethodAnnotation<A>(annotation: AnnotationType<A>): A | undefined {
    return this.#method.getMethodAnnotation(annotation);
  }

  hasMethodAnnotation(annotation: AnnotationType): boolean {
    return this.#method.hasMethodAnnotation(annotation);
  }

  toString(): string {
    if (this.#index < 0) return `${this.#method.toString()}, return value`;
    const name = this.getParameterName();
    return `${this.#method.toString()}, parameter ${this.#index}${name === null ? '' : ` (${name})`}`;
  }
}
