import { TypeScope } from '../../core/bind/type/TypeScope.js';
import { type AnnotationType, type AnnotationUse, findUsesAt } from '../../core/lang/annotations.js';
import { declarationOf, type DeclaredMethod } from '../../core/lang/declaredTypes.js';
import { listOf } from '../../core/lang/types.js';
import type { HandlerMethod, MethodParameter } from '../../core/method/HandlerMethod.js';
import {
  ApiResponse,
  type ApiResponseAttributes,
  Hidden,
  Operation,
  Parameter,
  type ParameterAttributes,
  Schema,
  Tag,
  type TagAttributes,
} from './annotations.js';
import type { OpenApiOperation } from './OpenApiDocument.js';
import { defined } from './schema/JsonSchema.js';

/** What the author has said of a handler, in doc comments and decorators. Of each list, the last has the say. */
export class Documentation {
  readonly #handler: HandlerMethod;
  /** An override without a comment has that of the method which it overrides. */
  readonly #declarations: readonly DeclaredMethod[];
  /** Those on the class and then on the method, with the parts of the application's own annotations. */
  readonly #uses: AnnotationUse[] = [];

  constructor(handler: HandlerMethod) {
    this.#handler = handler;
    const add = (uses: readonly AnnotationUse[]): void => {
      for (const use of uses) {
        add(use.parts);
        this.#uses.push(use);
      }
    };
    for (const member of [undefined, handler.getName()])
      findUsesAt(handler.getBeanType(), member).reverse().forEach(add);
    this.#declarations = TypeScope.of(handler.getBeanType())
      .hierarchy()
      .flatMap(
        ({ declaration }) => declaration?.methods?.find(({ name }) => name === handler.getName()) ?? [],
      );
  }

  get isHidden(): boolean {
    return this.#all(Hidden).length > 0 || this.#handler.getMethodAnnotation(Operation)?.hidden === true;
  }

  /** Without any, the controller's name is the tag, spelt as springdoc does. */
  get tags(): TagAttributes[] {
    const named = listOf(this.#handler.getMethodAnnotation(Operation)?.tags).map((name) => ({ name }));
    const stated = [...this.#all(Tag), ...named];
    if (stated.length > 0) return stated;
    const type = this.#handler.getBeanType();
    const { name = type.name, doc } = declarationOf(type) ?? {};
    const words = name.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, '-');
    return [{ name: words.toLowerCase(), description: doc }];
  }

  get heading(): Omit<OpenApiOperation, 'responses'> {
    const { summary, description, operationId, deprecated, security } =
      this.#handler.getMethodAnnotation(Operation) ?? {};
    const doc = this.#declarations.find((each) => each.doc)?.doc;
    return {
      tags: [...new Set(this.tags.map(({ name }) => name))],
      summary: doc?.split(/(?<=[.!?])\s+(?![a-z])|\n\n/, 1)[0]!.replace(/\s+/g, ' '),
      description: doc,
      operationId: this.#handler.getName(),
      deprecated: this.#declarations[0]?.deprecated,
      security: security?.map(({ name, scopes = [] }) => ({ [name]: [...scopes] })),
      ...defined({ summary, description, operationId, deprecated }),
    };
  }

  get result(): string | undefined {
    return this.#declarations.find((each) => each.returnsDoc)?.returnsDoc;
  }

  get responses(): ApiResponseAttributes[] {
    return [...this.#all(ApiResponse), ...(this.#handler.getMethodAnnotation(Operation)?.responses ?? [])];
  }

  /** Those that are described by name, and not at an argument. */
  get parameters(): ParameterAttributes[] {
    return [...this.#all(Parameter), ...(this.#handler.getMethodAnnotation(Operation)?.parameters ?? [])];
  }

  of(parameter: MethodParameter): ParameterAttributes {
    const docs = this.#declarations.map((each) => each.parameters[parameter.getParameterIndex()]?.doc);
    const schema = parameter.getParameterAnnotation(Schema);
    return {
      description: schema?.description ?? docs.find(Boolean),
      hidden: parameter.getParameterAnnotation(Hidden) ?? schema?.hidden,
      schema,
      ...parameter.getParameterAnnotation(Parameter),
    };
  }

  #all<A>(annotation: AnnotationType<A>): A[] {
    return this.#uses.filter((use) => use.annotation === annotation).map((use) => use.attributes as A);
  }
}
