import type {
  OpenApiContent,
  OpenApiOperation,
  OpenApiParameter,
  OpenApiResponse,
} from './OpenApiDocument.js';
import { eitherOf, unlessEmpty } from './schema/JsonSchema.js';

// OpenAPI has one entry where an application may have several handlers, errors or types.

export function mergeContent(a: OpenApiContent = {}, b: OpenApiContent = {}): OpenApiContent {
  return mergeEntries(a, b, (one, other) => ({
    ...one,
    ...other,
    schema: one.schema && other.schema && eitherOf([one.schema, other.schema]),
  }));
}

export function paragraphsOf(texts: readonly (string | undefined)[]): string {
  return [...new Set(texts)].filter(Boolean).join('\n\n');
}

function mergeResponses(a: OpenApiResponse, b: OpenApiResponse): OpenApiResponse {
  return {
    description: paragraphsOf([a, b].flatMap(({ description }) => description.split('\n\n'))),
    headers: (a.headers ?? b.headers) && { ...a.headers, ...b.headers },
    content: (a.content ?? b.content) && mergeContent(a.content, b.content),
  };
}

/** For handlers of one path and method, which `params`, `headers`, `consumes` or `produces` tell apart. */
export function mergeOperations(a: OpenApiOperation, b: OpenApiOperation): OpenApiOperation {
  const byName = ({ parameters = [] }: OpenApiOperation): Record<string, OpenApiParameter> =>
    Object.fromEntries(parameters.map((each) => [`${each.in} ${each.name}`, each]));
  const [first, second] = [byName(a), byName(b)];
  const parameters = Object.entries({ ...first, ...second }).map(([key, each]) => ({
    ...each,
    required: first[key]?.required === true && second[key]?.required === true,
    schema: eitherOf([first[key], second[key]].flatMap((one) => (one ? [one.schema] : []))),
  }));
  const body = a.requestBody ?? b.requestBody;
  return {
    ...a,
    tags: [...new Set([...(a.tags ?? []), ...(b.tags ?? [])])],
    summary: a.summary ?? b.summary,
    description: paragraphsOf([a.description, b.description]) || undefined,
    deprecated: a.deprecated && b.deprecated,
    parameters: unlessEmpty(parameters),
    requestBody: body && {
      ...body,
      required: a.requestBody?.required && b.requestBody?.required,
      content: mergeContent(a.requestBody?.content, b.requestBody?.content),
    },
    responses: mergeEntries(a.responses, b.responses, mergeResponses),
  };
}

function mergeEntries<V>(
  a: Record<string, V>,
  b: Record<string, V>,
  merge: (a: V, b: V) => V,
): Record<string, V> {
  const merged = { ...a };
  for (const [key, value] of Object.entries(b))
    merged[key] = Object.hasOwn(a, key) ? merge(a[key]!, value) : value;
  return merged;
}
