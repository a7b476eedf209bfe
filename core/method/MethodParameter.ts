import { TypeDescriptor, type TypeRef } from '../bind/convert/TypeDescriptor.js';
import { SchemaShape } from '../bind/validation/schema/SchemaShape.js';
import { findValidAttributes, type ValidAttributes } from '../bind/validation/Valid.js';
import { type AnnotationType, findParameterAnnotations } from '../lang/annotations.js';
import { ConfigurationError } from '../lang/ConfigurationError.js';
import { hasCompiledTypes, isErased, whyErased } from '../lang/ParamTypes.js';
import type { Class } from '../lang/types.js';
import type { HandlerMethod } from './HandlerMethod.js';
import type { DeclaredParameter } from './ParameterNameDiscoverer.js';

/** One parameter of a handler method or, with the index -1, its return value. */
export class MethodParameter {
  readonly #method: HandlerMethod;
  readonly #index: number;
  readonly #type: unknown;
  readonly #declared: DeclaredParameter | undefined;
  readonly #annotations: ReadonlyMap<AnnotationType, unknown>;

  /** @internal */
  constructor(method: HandlerMethod, index: number, type: unknown, declared?: DeclaredParameter) {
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

  /** Whether it has a default value in the source. */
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

  /** @internal What `@Valid` or `@Validated` asks for. */
  getValidAttributes(): ValidAttributes | undefined {
    return findValidAttributes(this.#annotations);
  }

  /** @internal The name to look up in a request when a decorator gives none. Never one that a compiler made up. */
  requireParameterName({ annotationName }: AnnotationType): string {
    const name = this.getParameterName();
    const refuse = (problem: string): ConfigurationError =>
      this.mistake('DS_UNKNOWN_PARAMETER_NAME', `${problem}. Name it: @${annotationName}('name').`);
    if (name === null) throw refuse('its name cannot be read from the source');
    if (/\d$/.test(name) && !this.#hasCompiledTypes()) {
      throw refuse('its name may have been changed: tsx and esbuild number a name that shadows another');
    }
    return name;
  }

  /** @internal The type to convert to: the one that a decorator states, else the declared one. Never a guess. */
  describeType(stated: TypeRef | undefined): TypeDescriptor {
    if (Array.isArray(stated) && this.#type === Set)
      return TypeDescriptor.container(Set, stated[0], this.#annotations);
    if (stated !== undefined) return TypeDescriptor.of(stated, this.#annotations);

    // A schema says what the value is to become, or else is given the input as it came.
    const isUnclear = isErased(this.#type) || this.#type === Array;
    const schema = this.getValidAttributes()?.schema;
    if (isUnclear && schema)
      return SchemaShape.of(schema).type ?? TypeDescriptor.of(this.#type === Array ? Array : Object);

    if (isErased(this.#type)) {
      const name = this.getParameterName() ?? 'value';
      const declare = this.#hasCompiledTypes()
        ? `Write a plain type such as "${name}?: number", or pass`
        : 'Pass';
      throw this.unknownType(
        `${declare} { type: Number } to its decorator, or add @ParamTypes(…) to the method.`,
      );
    }
    if (this.#type === Array || this.#type === Set) {
      const problem = 'the type of its elements is not recorded. Pass { type: [String] } to its decorator.';
      throw this.mistake('DS_UNKNOWN_PARAMETER_TYPE', problem);
    }
    return TypeDescriptor.of(this.#type as TypeRef, this.#annotations);
  }

  /** @internal */
  unknownType(fix: string): ConfigurationError {
    return this.mistake('DS_UNKNOWN_PARAMETER_TYPE', `${whyErased(this.#type)}. ${fix}`);
  }

  /** @internal */
  mistake(code: `DS_${string}`, problemAndFix: string): ConfigurationError {
    return new ConfigurationError(code, `${this.toString()}: ${problemAndFix}`);
  }

  toString(): string {
    if (this.#index < 0) return `${this.#method.toString()}, return value`;
    const name = this.getParameterName();
    return `${this.#method.toString()}, parameter ${this.#index}${name === null ? '' : ` (${name})`}`;
  }

  #hasCompiledTypes(): boolean {
    return hasCompiledTypes(this.getContainingClass(), this.#method.getName());
  }
}
