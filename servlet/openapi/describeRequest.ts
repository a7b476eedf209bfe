import { unionOf } from '../../core/bind/type/composeTypes.js';
import { MediaType } from '../../core/http/MediaType.js';
import type { NameValueCondition } from '../mapping/condition/NameValueCondition.js';
import type { RequestMappingInfo } from '../mapping/RequestMappingInfo.js';
import type { ParameterAttributes } from './annotations.js';
import { type Input, inputNamedBy } from './Arguments.js';
import { type Bodies, essenceOf } from './Bodies.js';
import type { OpenApiOperation, OpenApiParameter } from './OpenApiDocument.js';
import { pathTemplateOf } from './pathTemplate.js';
import { tighten } from './schema/constraints.js';
import { defined, type JsonSchema, objectOf, unlessEmpty } from './schema/JsonSchema.js';
import type { SchemaWriter } from './schema/SchemaWriter.js';

const { APPLICATION_FORM_URLENCODED_VALUE: FORM, MULTIPART_FORM_DATA_VALUE: MULTIPART } = MediaType;

/** One of a mapping's patterns with one of its methods, and what its handler takes. */
export interface Endpoint {
  readonly info: RequestMappingInfo;
  readonly pattern: string;
  readonly method: string;
  readonly inputs: readonly Input[];
  /** The handler's own `@Parameter`s, which correct the inputs of their names or add to them. */
  readonly stated: readonly ParameterAttributes[];
}

type Request = Pick<OpenApiOperation, 'parameters' | 'requestBody'> & { readonly path: string };

/** Gives each input its place: in the path, among the other parameters, or in the body. */
export function describeRequest(endpoint: Endpoint, schemas: SchemaWriter, bodies: Bodies): Request {
  const { info, pattern, method } = endpoint;
  const { path, variables } = pathTemplateOf(pattern);
  const inputs = inputsOf(endpoint, [...variables.keys()]);
  const consumes = info.getConsumesCondition().getConsumableMediaTypes().map(essenceOf);
  const body = inputs.find(({ source }) => source === 'body');
  const formTypes = consumes.filter((each) => each === FORM || each === MULTIPART);
  const takesForm = !body && /post|put|patch/.test(method) && (consumes.length === 0 || formTypes.length > 0);
  const isInForm = ({ source, isRest }: Input): boolean =>
    source === 'part' ||
    (takesForm && (source === 'field' || (source === 'query' && !isRest && formTypes.length > 0)));

  const parameters = inputs
    .filter((each) => each !== body && !isInForm(each))
    .map((each) => parameterOf(each, schemas, each.source === 'path' ? variables.get(each.name) : undefined));
  demand(parameters, 'query', info.getParamsCondition());
  demand(parameters, 'header', info.getHeadersCondition());
  return {
    path: inputs.filter(({ source }) => source === 'matrix').reduce(withMatrixVariable, path),
    parameters: unlessEmpty(parameters),
    requestBody: body
      ? {
          description: body.said.description,
          required: body.said.required ?? body.required,
          content: bodies.contentOf(body.type!, body.use, consumes, body.notes),
        }
      : formOf(inputs.filter(isInForm), formTypes, schemas),
  };
}

/** One for each name and place, and one for each variable of the path whether the handler takes it or not. */
function inputsOf({ inputs, stated }: Endpoint, variables: readonly string[]): Input[] {
  const isPlaced = ({ source, name, required }: Input): boolean => {
    // A variable of a path cannot be optional, and a form's field is filled from the variable of its name.
    if (source === 'matrix') return required && variables.length > 0;
    return source === 'path' ? variables.includes(name) : source !== 'field' || !variables.includes(name);
  };
  let all = [...inputs.filter(isPlaced), ...variables.map((name) => inputNamedBy({ name, in: 'path' }))];
  for (const said of stated.filter(({ name }) => name)) {
    const isMeant = (input: Input): boolean =>
      input.name === said.name && placeOf(input) === (said.in ?? placeOf(input));
    const correct = (input: Input): Input => ({
      ...input,
      said: { ...input.said, ...said },
      notes: { ...input.notes, ...said.schema },
    });
    all = all.some(isMeant)
      ? all.map((each) => (isMeant(each) ? correct(each) : each))
      : [...all, inputNamedBy(said)].filter(isPlaced);
  }
  const byName = new Map<string, Input>();
  for (const input of all.filter(({ said, source }) => !said.hidden || source === 'path')) {
    const key = `${placeOf(input)} ${input.name}`;
    const first = byName.get(key);
    // The options of a form that is a union share some fields, each with a type of its own.
    const isShared = first?.source === 'field' && input.source === 'field' && first.type && input.type;
    byName.set(key, isShared ? { ...first, type: unionOf([first.type, input.type]) } : (first ?? input));
  }
  return [...byName.values()];
}

function placeOf({ source }: Input): string {
  return source === 'field' || source === 'part' ? 'query' : source === 'matrix' ? 'path' : source;
}

function schemaOf({ type, use, notes, said, required }: Input, schemas: SchemaWriter): JsonSchema {
  const schema = schemas.bodyOf(
    type,
    use,
    said.example === undefined ? notes : { ...notes, example: said.example },
  );
  // An empty list is not sent at all.
  return required && use.as === 'text' && schema.type === 'array' ? tighten(schema, { minItems: 1 }) : schema;
}

function parameterOf(input: Input, schemas: SchemaWriter, pattern: string | undefined): OpenApiParameter {
  const { name, source, said, isRest } = input;
  const place = placeOf(input) as OpenApiParameter['in'];
  const { description, ...schema } = schemaOf(input, schemas);
  const isMap = schema.type === 'object' && !isRest;
  return {
    name,
    in: place,
    description: said.description ?? description,
    required: place === 'path' || (said.required ?? input.required),
    deprecated: said.deprecated,
    ...(source === 'matrix' && { style: 'matrix', explode: true }),
    ...(isMap && place === 'query' && { style: 'deepObject', explode: true }),
    schema: schema.type === 'string' ? tighten(schema, { pattern }) : schema,
  };
}

/** `{id}{color}` stands for `7;color=red`. */
function withMatrixVariable(path: string, { name, segment }: Input): string {
  const start = segment === undefined ? path.lastIndexOf('{') : path.indexOf(`{${segment}}`);
  const end = `${path}/`.indexOf('/', start);
  return `${path.slice(0, end)}{${name}}${path.slice(end)}`;
}

/** What `params` or `headers` asks for is required, whatever the handler says. */
function demand(
  parameters: OpenApiParameter[],
  place: 'query' | 'header',
  condition: NameValueCondition,
): void {
  for (const expression of condition.getExpressions().filter((each) => !each.isNegated())) {
    const [name, value] = [expression.getName(), expression.getValue()];
    let parameter = parameters.find((each) => each.in === place && each.name === name);
    if (!parameter)
      parameters.push((parameter = { name, in: place, required: true, schema: { type: 'string' } }));
    parameter.required = true;
    if (value !== null) parameter.schema = { type: 'string', enum: [value] };
  }
}

function formOf(
  fields: readonly Input[],
  stated: readonly string[],
  schemas: SchemaWriter,
): Request['requestBody'] {
  if (fields.length === 0) return undefined;
  const members = fields.map((field) => ({
    name: field.name,
    required: field.said.required ?? field.required,
    schema: { ...schemaOf(field, schemas), ...defined({ description: field.said.description }) },
  }));
  const encodings = fields.flatMap(({ name, use, type }, index): [string, object][] => {
    const { schema } = members[index]!;
    if (use.as === 'text')
      return schema.type === 'object' ? [[name, { style: 'deepObject', explode: true }]] : [];
    return type?.getType() === String ? [] : [[name, { contentType: MediaType.APPLICATION_JSON_VALUE }]];
  });
  const media = {
    schema: objectOf(members),
    encoding: unlessEmpty(encodings) && Object.fromEntries(encodings),
  };
  const types = unlessEmpty(stated) ?? [fields.some(({ source }) => source === 'part') ? MULTIPART : FORM];
  return {
    required: members.some(({ required }) => required),
    content: Object.fromEntries(types.map((name) => [name, media])),
  };
}
