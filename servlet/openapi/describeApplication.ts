import { DEFAULT_JSON_SETTINGS } from '../../core/bind/json/JsonSettings.js';
import { ConversionService } from '../../core/bind/convert/ConversionService.js';
import { optionsOf } from '../../core/bind/type/TypeDescriptor.js';
import type { ApplicationContext } from '../../core/context/ApplicationContext.js';
import { documentSettings } from '../../core/converter/readDocument.js';
import { HttpEntity } from '../../core/http/HttpEntity.js';
import { ProblemDetail } from '../../core/http/ProblemDetail.js';
import { isSubclass } from '../../core/lang/types.js';
import type { HandlerMethod } from '../../core/method/HandlerMethod.js';
import { findHandlerMethodOptions } from '../../core/method/invocation/HandlerMethodSupport.js';
import { declaredResultOf } from '../../core/method/parameterDescriptions.js';
import { writesBody } from '../../core/method/ResponseBody.js';
import type { RequestMappingHandlerAdapter } from '../adapter/RequestMappingHandlerAdapter.js';
import { ErrorContract } from '../contract/ErrorContract.js';
import type { Route } from '../contract/Failure.js';
import type { DispatcherServlet } from '../DispatcherServlet.js';
import type { ErrorProperties } from '../error/ErrorProperties.js';
import { Operation, type TagAttributes } from './annotations.js';
import { Arguments } from './Arguments.js';
import { Bodies } from './Bodies.js';
import { describeRequest } from './describeRequest.js';
import { Documentation } from './Documentation.js';
import type { OpenApiDocument, OpenApiOptions } from './OpenApiDocument.js';
import { Paths } from './Paths.js';
import { Responses } from './Responses.js';
import { unlessEmpty } from './schema/JsonSchema.js';
import { SchemaWriter } from './schema/SchemaWriter.js';

/** A running application, as far as its document needs it. */
export interface Described {
  readonly context: ApplicationContext;
  readonly dispatcher: DispatcherServlet;
  readonly errorProperties: ErrorProperties;
  readonly contextPath: string | undefined;
  readonly options: OpenApiOptions;
}

const METHODS = ['get', 'post', 'put', 'patch', 'delete', 'head', 'options', 'trace'];

/** What a mapping that names no method is listed under. */
const USUAL_METHODS = METHODS.slice(0, 5);

/** Writes the OpenAPI document of the routes that an application has now. No handler is called. */
export function describeApplication(application: Described): OpenApiDocument {
  const { context, dispatcher, errorProperties, contextPath, options } = application;
  const adapter = context.getBean<RequestMappingHandlerAdapter>('requestMappingHandlerAdapter');
  const converters = adapter.getMessageConverters();
  const schemas = new SchemaWriter(
    converters.map((each) => documentSettings.get(each)).find(Boolean) ?? DEFAULT_JSON_SETTINGS,
    findHandlerMethodOptions(context).binderSettings?.conversionService ?? new ConversionService(),
  );
  const contract = new ErrorContract(context, dispatcher, errorProperties);
  const bodies = new Bodies(schemas, converters);
  const args = new Arguments(schemas, adapter.getArgumentResolvers() ?? []);
  const answers = new Responses(contract, errorProperties, schemas, bodies);
  const paths = new Paths();
  const tags = new Map<string, TagAttributes>();

  for (const route of contract.routes()) {
    const { info, handler } = route;
    const documentation = new Documentation(handler);
    if (documentation.isHidden || !isForPrograms(handler)) continue;
    for (const tag of documentation.tags) if (tag.description) tags.set(tag.name, tag);
    const { heading, parameters: stated } = documentation;
    const [inputs, responses] = [args.inputsOf(handler, documentation), answers.of(route, documentation)];
    for (const pattern of info.getPatternValues()) {
      for (const method of methodsOf(route)) {
        const { path, parameters, requestBody } = describeRequest(
          { info, pattern, method, inputs, stated },
          schemas,
          bodies,
        );
        paths.add(path, method, Object.assign({}, heading, { parameters, requestBody, responses }));
      }
    }
  }

  for (const tag of options.tags ?? []) tags.delete(tag.name);
  const { info, servers, security, externalDocs, components } = options;
  const [document, derived] = schemas.components.settle({
    openapi: '3.1.0',
    info: { title: 'OpenAPI definition', version: 'v0', ...info },
    externalDocs,
    servers: servers ?? (contextPath ? [{ url: contextPath }] : undefined),
    security,
    tags: unlessEmpty([...(options.tags ?? []), ...tags.values()]),
    paths: paths.toJSON(),
    components: { ...components },
  } as unknown as OpenApiDocument);
  document.components.schemas = { ...derived, ...document.components.schemas };
  return document;
}

/** As in springdoc, a page is left out unless it asks to be listed. */
function isForPrograms(handler: HandlerMethod): boolean {
  if (writesBody(handler) || handler.hasMethodAnnotation(Operation)) return true;
  const result = declaredResultOf(handler);
  const types = result
    ? optionsOf(result).map((each) => each.getType())
    : [handler.getReturnValueType(undefined).getParameterType()];
  return types.some((type) => isSubclass(type, HttpEntity) || isSubclass(type, ProblemDetail));
}

function methodsOf({ info }: Route): string[] {
  const methods = info
    .getMethodsCondition()
    .getMethods()
    .map((each) => each.toLowerCase());
  return methods.length > 0 ? methods.filter((each) => METHODS.includes(each)) : USUAL_METHODS;
}
