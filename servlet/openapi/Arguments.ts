import { TypeDescriptor } from '../../core/bind/type/TypeDescriptor.js';
import { CASCADE } from '../../core/bind/validation/constraints/ConstraintWalk.js';
import { readRules, usesOn } from '../../core/bind/validation/constraints/Rule.js';
import { Validated } from '../../core/bind/validation/Valid.js';
import { findAnnotatedMembers } from '../../core/lang/annotations.js';
import { memoize } from '../../core/lang/lazily.js';
import { classOf } from '../../core/lang/types.js';
import {
  type AbstractNamedValueMethodArgumentResolver,
  namedValueOf,
} from '../../core/method/arguments/AbstractNamedValueMethodArgumentResolver.js';
import { takesAllValues } from '../../core/method/arguments/AllValuesMethodArgumentResolver.js';
import {
  type MatrixVariableAttributes,
  MatrixVariableMethodArgumentResolver,
} from '../../core/method/arguments/MatrixVariableMethodArgumentResolver.js';
import { isMultipartArgument } from '../../core/method/arguments/multipartArguments.js';
import {
  PathVariableMethodArgumentResolver,
  RequestHeaderMethodArgumentResolver,
  ServletCookieValueMethodArgumentResolver,
} from '../../core/method/arguments/namedValueResolvers.js';
import {
  RequestParam,
  RequestParamMethodArgumentResolver,
} from '../../core/method/arguments/RequestParamMethodArgumentResolver.js';
import {
  describeEntityBody,
  HttpEntityMethodProcessor,
} from '../../core/method/body/HttpEntityMethodProcessor.js';
import { requestViewOf } from '../../core/method/body/jsonViews.js';
import {
  describePart,
  RequestPartMethodArgumentResolver,
} from '../../core/method/body/RequestPartMethodArgumentResolver.js';
import {
  describeBodyType,
  isBodyRequired,
  RequestResponseBodyMethodProcessor,
} from '../../core/method/body/RequestResponseBodyMethodProcessor.js';
import { HandlerMethod, type MethodParameter } from '../../core/method/HandlerMethod.js';
import type { HandlerMethodArgumentResolver } from '../../core/method/HandlerMethodArgumentResolver.js';
import { ModelAttributeMethodProcessor } from '../../core/method/model/ModelAttributeMethodProcessor.js';
import { ModelAttribute } from '../../core/method/ModelAttribute.js';
import { declaredTypeOf, validAttributesOf } from '../../core/method/parameterDescriptions.js';
import { RequestMapping } from '../mapping/RequestMapping.js';
import type { ParameterAttributes } from './annotations.js';
import { Documentation } from './Documentation.js';
import { formFieldsOf } from './formFields.js';
import type { OpenApiParameter } from './OpenApiDocument.js';
import { Checks } from './schema/constraints.js';
import type { Property } from './schema/jsonProperties.js';
import type { SchemaWriter } from './schema/SchemaWriter.js';
import type { Use } from './schema/Use.js';

/** One thing that a client sends. A `field` of a form goes in the query or in the body, as suits the method. */
export interface Input extends Property {
  readonly source: OpenApiParameter['in'] | 'matrix' | 'field' | 'part' | 'body';
  readonly said: ParameterAttributes;
  /** The variable whose segment a matrix variable is in. */
  readonly segment?: string | undefined;
  /** It stands for all the parameters that have no other place. */
  readonly isRest?: boolean;
}

const SOURCES = [
  [RequestParamMethodArgumentResolver, 'query'],
  [PathVariableMethodArgumentResolver, 'path'],
  [MatrixVariableMethodArgumentResolver, 'matrix'],
  [RequestHeaderMethodArgumentResolver, 'header'],
  [ServletCookieValueMethodArgumentResolver, 'cookie'],
] as const;

/** Finds what a handler takes from a request, by asking which of the adapter's resolvers fills each argument. */
export class Arguments {
  readonly #schemas: SchemaWriter;
  readonly #resolvers: readonly HandlerMethodArgumentResolver[];

  constructor(schemas: SchemaWriter, resolvers: readonly HandlerMethodArgumentResolver[]) {
    this.#schemas = schemas;
    this.#resolvers = resolvers;
  }

  /** Its own come first, and then those of the controller's `@ModelAttribute` methods. */
  inputsOf(handler: HandlerMethod, documentation: Documentation): Input[] {
    return [...this.#ofMethod(handler, documentation), ...this.#ofModelMethods(handler.getBean())];
  }

  readonly #ofModelMethods = memoize((bean: object) =>
    findAnnotatedMembers(ModelAttribute, classOf(bean))
      .map((name) => new HandlerMethod(bean, name))
      .filter((method) => !method.hasMethodAnnotation(RequestMapping))
      .flatMap((method) => this.#ofMethod(method, new Documentation(method))),
  );

  #ofMethod(method: HandlerMethod, documentation: Documentation): Input[] {
    return method.getMethodParameters().flatMap((parameter) => {
      const said = documentation.of(parameter);
      const inputs = said.hidden ? [] : this.#ofParameter(parameter, said);
      const isOwn = inputs.length === 0 && said.name && !said.hidden;
      return isOwn ? [inputNamedBy(said)] : inputs;
    });
  }

  #ofParameter(parameter: MethodParameter, said: ParameterAttributes): Input[] {
    const resolver = this.#resolvers.find((each) => each.supportsParameter(parameter));
    const [use, notes] = [this.#useOf(parameter), said.schema ?? {}];
    const asJson = (): Use => ({
      as: 'read',
      view: requestViewOf(parameter) ?? undefined,
      checks: use.checks,
      stated: use.stated,
    });
    const body = (type: TypeDescriptor, required: boolean): Input[] => [
      { source: 'body', name: '', type, required, use: asJson(), said, notes },
    ];

    const named = SOURCES.find(([type]) => resolver instanceof type)?.[1];
    if (named) {
      const info = namedValueOf(resolver as AbstractNamedValueMethodArgumentResolver, parameter);
      const { name, type, defaultValue, attributes } = info;
      const required =
        info.required || (defaultValue === undefined && !parameter.isOptional() && use.checks.refuses(null));
      const segment = (attributes as MatrixVariableAttributes).pathVar;
      const source = named === 'query' && isMultipartArgument(type) ? 'part' : named;
      return [{ source, name, type, required, use, said, notes: { defaultValue, ...notes }, segment }];
    }
    if (resolver instanceof RequestPartMethodArgumentResolver) {
      const { name, type, required } = describePart(parameter);
      return [
        {
          source: 'part',
          name,
          type,
          required,
          use: isMultipartArgument(type) ? use : asJson(),
          said,
          notes,
        },
      ];
    }
    if (resolver instanceof RequestResponseBodyMethodProcessor)
      return body(describeBodyType(parameter), isBodyRequired(parameter));
    if (resolver instanceof HttpEntityMethodProcessor) return body(describeEntityBody(parameter), false);
    if (resolver instanceof ModelAttributeMethodProcessor) return this.#ofForm(parameter, use);
    if (!takesAllValues(parameter) || !parameter.hasParameterAnnotation(RequestParam)) return [];
    const type = TypeDescriptor.container(Map, String);
    const name = parameter.getParameterName() ?? 'parameters';
    return [{ source: 'query', name, type, required: false, use, said, notes, isRest: true }];
  }

  #ofForm(parameter: MethodParameter, use: Use): Input[] {
    const { type: stated, binding } = parameter.getParameterAnnotation(ModelAttribute) ?? {};
    if (binding === false) return [];
    const type =
      declaredTypeOf(parameter, stated) ??
      TypeDescriptor.of(stated ?? parameter.getParameterType() ?? Object);
    return formFieldsOf(type, use, this.#schemas.conversion).map((field) => ({
      ...field,
      source: field.type && isMultipartArgument(field.type) ? 'part' : 'field',
      said: { description: field.notes.description, deprecated: field.notes.deprecated },
    }));
  }

  #useOf(parameter: MethodParameter): Use {
    const method = parameter.getHandlerMethod();
    const valid = validAttributesOf(parameter);
    const own = readRules(usesOn(method.getBeanType(), method.getName(), parameter.getParameterIndex()), '');
    const asked = valid ?? method.getMethodAnnotation(Validated) ?? method.getBeanAnnotation(Validated);
    const places = [own ?? [], valid ? CASCADE : []].flat();
    return {
      as: 'text',
      checks: places.length > 0 ? new Checks(places, asked?.givenGroups ?? asked?.groups ?? []) : Checks.NONE,
      stated: (valid?.schema && this.#schemas.standard.describe(valid.schema)) ?? undefined,
    };
  }
}

/** A value that only a `@Parameter` tells of. */
export function inputNamedBy(said: ParameterAttributes): Input {
  const use: Use = { as: 'text', checks: Checks.NONE };
  const type = TypeDescriptor.of(String);
  return {
    source: said.in ?? 'query',
    name: said.name!,
    type,
    required: false,
    use,
    said,
    notes: said.schema ?? {},
  };
}
