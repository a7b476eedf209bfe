import { TypeDescriptor } from '../../core/bind/type/TypeDescriptor.js';
import { HttpEntity } from '../../core/http/HttpEntity.js';
import { HttpStatus } from '../../core/http/HttpStatus.js';
import { MediaType } from '../../core/http/MediaType.js';
import { isSubclass, listOf } from '../../core/lang/types.js';
import { responseViewOf } from '../../core/method/body/jsonViews.js';
import type { HandlerMethod } from '../../core/method/HandlerMethod.js';
import { declaredResultOf } from '../../core/method/parameterDescriptions.js';
import { writesBody } from '../../core/method/ResponseBody.js';
import { DeferredResult } from '../../core/web/async/DeferredResult.js';
import type { ErrorContract } from '../contract/ErrorContract.js';
import type { Answer, Failure, Route } from '../contract/Failure.js';
import type { ErrorProperties } from '../error/ErrorProperties.js';
import type { ApiResponseAttributes, ContentAttributes } from './annotations.js';
import { type Bodies, essenceOf } from './Bodies.js';
import type { Documentation } from './Documentation.js';
import { mergeContent, mergeResponses } from './merge.js';
import type { OpenApiContent, OpenApiResponse } from './OpenApiDocument.js';
import { type JsonSchema, unlessEmpty } from './schema/JsonSchema.js';
import { errorAttributesOf } from './schema/problemSchemas.js';
import type { SchemaWriter } from './schema/SchemaWriter.js';
import { ANSWER } from './schema/Use.js';

const { ALL_VALUE: ANY, APPLICATION_JSON_VALUE: JSON_TYPE } = MediaType;
const TEXT = TypeDescriptor.of(String);

/** Lists how a route answers: with what its handler returns, and with what the resolvers make of each of its errors. */
export class Responses {
  constructor(
    private readonly contract: ErrorContract,
    private readonly errorProperties: ErrorProperties,
    private readonly schemas: SchemaWriter,
    private readonly bodies: Bodies,
  ) {}

  of(route: Route, documentation: Documentation): Record<string, OpenApiResponse> {
    const responses: Record<string, OpenApiResponse> = {};
    const add = (answer: Answer, produces: readonly string[], description = ''): void => {
      const content = this.#contentOf(answer, produces);
      const response = { description, content: Object.keys(content).length > 0 ? content : undefined };
      const code = answer.status ?? 'default';
      responses[code] = responses[code] ? mergeResponses(responses[code], response) : response;
    };
    const produces = route.info.getProducesCondition().getProducibleMediaTypes().map(essenceOf);
    for (const answer of this.contract.answersOf(route))
      add(
        withEmittedType(answer, route.handler),
        produces,
        (answer.status ?? 200) < 300 ? documentation.result : undefined,
      );

    // A client of a route that produces no JSON asks for something else, and the resolvers answer to that.
    for (const accept of unlessEmpty(produces.filter((each) => !each.includes('*'))) ?? [JSON_TYPE]) {
      for (const failure of this.contract.failuresOf(route, accept))
        for (const resolution of failure.resolutions) add(resolution, [], describeFailure(failure));
    }
    if (!this.contract.isAnalysed(route) || Object.keys(responses).length === 0)
      responses.default ??= { description: '' };

    for (const stated of documentation.responses) {
      const code = stated.responseCode ?? 'default';
      responses[code] = this.#corrected(responses[code], stated, produces);
    }
    for (const [code, response] of Object.entries(responses))
      response.description ||= HttpStatus.resolve(Number(code))?.getReasonPhrase() ?? 'Any other answer';
    return responses;
  }

  #contentOf({ body, mediaTypes, status }: Answer, produces: readonly string[]): OpenApiContent {
    if (body.kind === 'none' || status === 204 || status === 304) return {};
    const known = mediaTypes.map((each) => essenceOf(MediaType.valueOf(each)));
    const as = (usual: string, schema: JsonSchema): OpenApiContent =>
      Object.fromEntries(
        (unlessEmpty(known) ?? [usual]).map((name) => [name, /xml/.test(name) ? {} : { schema }]),
      );
    switch (body.kind) {
      case 'declared': {
        const use = { ...ANSWER, view: responseViewOf(body.method) ?? undefined };
        return this.bodies.contentOf(body.type, use, unlessEmpty(known) ?? produces);
      }
      case 'problem':
        return as(MediaType.APPLICATION_PROBLEM_JSON_VALUE, this.schemas.problemDetail());
      case 'errorAttributes':
        return as(JSON_TYPE, this.#errorAttributes());
      case 'view':
        return as(MediaType.TEXT_HTML_VALUE, { type: 'string' });
      case 'unknown':
        return Object.fromEntries(
          (unlessEmpty(known) ?? unlessEmpty(produces) ?? [ANY]).map((name) => [name, { schema: {} }]),
        );
    }
  }

  #errorAttributes(): JsonSchema {
    const { errorProperties, schemas } = this;
    return schemas.components.refer('ErrorAttributes', 'ErrorAttributes', [], () =>
      errorAttributesOf(errorProperties, schemas.bodyOf(TypeDescriptor.of(Date), ANSWER)),
    );
  }

  #corrected(
    derived: OpenApiResponse | undefined,
    stated: ApiResponseAttributes,
    produces: readonly string[],
  ): OpenApiResponse {
    const usual = unlessEmpty(Object.keys(derived?.content ?? {}).filter((name) => name !== ANY)) ??
      unlessEmpty(produces) ?? [JSON_TYPE];
    const contentOf = ({ mediaType, schema, array }: ContentAttributes): OpenApiContent => {
      const own = (schema ?? array) && this.schemas.bodyOf(undefined, ANSWER, schema ?? array!.schema);
      const shown = array
        ? { type: 'array', items: own }
        : (own ?? Object.values(derived?.content ?? {})[0]?.schema);
      return Object.fromEntries((mediaType ? [mediaType] : usual).map((name) => [name, { schema: shown }]));
    };
    const headers = stated.headers?.map(({ name, schema, ...rest }) => [
      name,
      { ...rest, schema: this.schemas.bodyOf(TEXT, { ...ANSWER, as: 'text' }, schema) },
    ]);
    return {
      description: stated.description ?? derived?.description ?? '',
      headers: headers ? { ...derived?.headers, ...Object.fromEntries(headers) } : derived?.headers,
      content: stated.content
        ? unlessEmpty(listOf(stated.content))?.map(contentOf).reduce(mergeContent)
        : derived?.content,
    };
  }
}

/** Without the compile step, decorator metadata may still name the class of a result. */
function withEmittedType(answer: Answer, method: HandlerMethod): Answer {
  const type = method.getReturnValueType(undefined).getParameterType();
  const isWrapper = [HttpEntity, Promise, DeferredResult].some((each) => isSubclass(type, each));
  const tells = type?.prototype && !isWrapper && !declaredResultOf(method) && writesBody(method);
  return tells && answer.body.kind === 'unknown'
    ? { ...answer, body: { kind: 'declared', type: TypeDescriptor.of(type), method } }
    : answer;
}

function describeFailure({ error, description, isFrameworks }: Failure): string | undefined {
  if (isFrameworks || error === null) return description;
  return description ? `${error}: ${description}` : error;
}
