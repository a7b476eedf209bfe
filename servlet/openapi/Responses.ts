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
import { mergeContent, paragraphsOf } from './merge.js';
import type { OpenApiContent, OpenApiResponse } from './OpenApiDocument.js';
import { type JsonSchema, unlessEmpty } from './schema/JsonSchema.js';
import { errorAttributesOf } from './schema/problemSchemas.js';
import type { SchemaWriter } from './schema/SchemaWriter.js';
import { ANSWER } from './schema/Use.js';

const { ALL_VALUE: ANY, APPLICATION_JSON_VALUE: JSON_TYPE } = MediaType;
const TEXT = TypeDescriptor.of(String);

/** One way in which a request ends. */
interface Outcome {
  readonly status: number | null;
  readonly description: string | undefined;
  readonly content: OpenApiContent;
}

/** Lists how a route answers: with what its handler returns, and with what the resolvers make of each of its errors. */
export class Responses {
  readonly #errorContents = new Map<unknown, OpenApiContent>();

  constructor(
    private readonly contract: ErrorContract,
    private readonly errorProperties: ErrorProperties,
    private readonly schemas: SchemaWriter,
    private readonly bodies: Bodies,
  ) {}

  of(route: Route, documentation: Documentation): Record<string, OpenApiResponse> {
    const produces = route.info.getProducesCondition().getProducibleMediaTypes().map(essenceOf);
    const outcomes = this.contract.answersOf(route).map((answer): Outcome => ({
      status: answer.status,
      description: (answer.status ?? 200) < 300 ? documentation.result : undefined,
      content: this.#contentOf(withEmittedType(answer, route.handler), produces),
    }));
    // A client of a route that produces no JSON asks for something else, and the resolvers answer to that.
    for (const accept of unlessEmpty(produces.filter((each) => !each.includes('*'))) ?? [JSON_TYPE]) {
      for (const failure of this.contract.failuresOf(route, accept)) {
        const description = describeFailure(failure);
        for (const each of failure.resolutions)
          outcomes.push({ status: each.status, description, content: this.#errorContentOf(each) });
      }
    }
    const responses = byStatus(outcomes);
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

  /** Most errors are answered alike, and then share one object. */
  #errorContentOf(answer: Answer): OpenApiContent {
    const { status, mediaTypes, body } = answer;
    const key = body.kind === 'declared' ? answer : `${status} ${mediaTypes} ${body.kind}`;
    if (!this.#errorContents.has(key)) this.#errorContents.set(key, this.#contentOf(answer, []));
    return this.#errorContents.get(key)!;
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
        const view = responseViewOf(body.method);
        const use = view ? { ...ANSWER, view } : ANSWER;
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

function byStatus(outcomes: readonly Outcome[]): Record<string, OpenApiResponse> {
  const responses: Record<string, OpenApiResponse> = {};
  for (const status of new Set(outcomes.map((each) => each.status))) {
    const alike = outcomes.filter((each) => each.status === status);
    const content = [...new Set(alike.map((each) => each.content))].reduce(mergeContent);
    responses[status ?? 'default'] = {
      description: paragraphsOf(alike.map((each) => each.description)),
      content: Object.keys(content).length > 0 ? content : undefined,
    };
  }
  return responses;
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
