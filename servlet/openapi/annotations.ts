import type { LazyTypeRef } from '../../core/bind/beans/Field.js';
import { createAnnotation } from '../../core/lang/annotations.js';
import { ConfigurationError, rejectUnknownKeys } from '../../core/lang/ConfigurationError.js';
import { listOf } from '../../core/lang/types.js';

// Spelt as swagger-annotations are, with a plain object where Java nests one annotation in another.

/** The attributes of `@Schema`. Each replaces what is derived. */
export interface SchemaAttributes {
  /** On a class, its name among the components. */
  readonly name?: string;
  readonly title?: string;
  readonly description?: string;
  /** The type to describe in place of the declared one. */
  readonly implementation?: LazyTypeRef;
  /** A JSON type to put in place of the declared one. */
  readonly type?: 'string' | 'number' | 'integer' | 'boolean' | 'array' | 'object';
  readonly format?: string;
  readonly pattern?: string;
  readonly minimum?: number | string;
  readonly maximum?: number | string;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly allowableValues?: readonly (string | number)[];
  readonly defaultValue?: unknown;
  readonly example?: unknown;
  readonly examples?: readonly unknown[];
  readonly nullable?: boolean;
  readonly requiredMode?: 'AUTO' | 'REQUIRED' | 'NOT_REQUIRED';
  readonly accessMode?: 'AUTO' | 'READ_ONLY' | 'WRITE_ONLY' | 'READ_WRITE';
  readonly deprecated?: boolean;
  readonly hidden?: boolean;
}

/** The attributes of `@Parameter`. Each replaces what is derived. */
export interface ParameterAttributes {
  /** Needed, with `in`, for a value that the handler reads by itself. */
  readonly name?: string;
  readonly in?: 'path' | 'query' | 'header' | 'cookie';
  readonly description?: string;
  readonly required?: boolean;
  readonly deprecated?: boolean;
  readonly hidden?: boolean;
  readonly example?: unknown;
  readonly schema?: SchemaAttributes;
}

/** A body of an `@ApiResponse`. */
export interface ContentAttributes {
  /** By default, the types that are derived for the status, or else JSON. */
  readonly mediaType?: string;
  readonly schema?: SchemaAttributes;
  /** For a list. */
  readonly array?: { readonly schema: SchemaAttributes };
}

/** The attributes of `@ApiResponse`. What it leaves out stays as it is derived. */
export interface ApiResponseAttributes {
  /** A status, a range such as `4XX`, or `default`, which it is if left out. */
  readonly responseCode?: string | number;
  readonly description?: string;
  /** An empty list says that there is no body. */
  readonly content?: ContentAttributes | readonly ContentAttributes[];
  readonly headers?: readonly (Pick<ParameterAttributes, 'description' | 'required' | 'schema'> & {
    readonly name: string;
  })[];
}

/** The attributes of `@Operation`. Each replaces what is derived, but for the lists of parameters and responses. */
export interface OperationAttributes {
  readonly summary?: string;
  readonly description?: string;
  readonly operationId?: string;
  readonly tags?: string | readonly string[];
  readonly deprecated?: boolean;
  readonly hidden?: boolean;
  readonly parameters?: readonly ParameterAttributes[];
  readonly responses?: readonly ApiResponseAttributes[];
  /** Any one of these schemes admits a request. An empty list says that none is needed. */
  readonly security?: readonly { readonly name: string; readonly scopes?: readonly string[] }[];
}

/** The attributes of `@Tag`. */
export interface TagAttributes {
  readonly name: string;
  readonly description?: string;
}

/** Describes a handler in the OpenAPI document. One that renders a view is listed only with this. */
export const Operation = createAnnotation('Operation', (given: OperationAttributes = {}) => {
  check(
    'Operation',
    given,
    'summary description operationId tags deprecated hidden parameters responses security',
  );
  given.parameters?.forEach(checkParameter);
  given.responses?.forEach(checkResponse);
  return given;
});

/** Adds a response to a handler or to all of a controller's, or corrects a derived one. It may be repeated. */
export const ApiResponse = createAnnotation('ApiResponse', checkResponse);

/** Describes a handler's parameter. On a handler or a controller it adds one by `name`, and may be repeated. */
export const Parameter = createAnnotation('Parameter', checkParameter);

/** Describes a class, a property or a handler's parameter in the OpenAPI document. It validates nothing. */
export const Schema = Object.assign(createAnnotation('Schema', checkSchema), {
  RequiredMode: { AUTO: 'AUTO', REQUIRED: 'REQUIRED', NOT_REQUIRED: 'NOT_REQUIRED' } as const,
  AccessMode: {
    AUTO: 'AUTO',
    READ_ONLY: 'READ_ONLY',
    WRITE_ONLY: 'WRITE_ONLY',
    READ_WRITE: 'READ_WRITE',
  } as const,
});

/** Groups a handler, or all of a controller's, in the OpenAPI document. It may be repeated. */
export const Tag = createAnnotation('Tag', (given: TagAttributes) => check('Tag', given, 'name description'));

/** Leaves a controller, a handler, a parameter or a property out of the OpenAPI document. It is served as before. */
export const Hidden = createAnnotation('Hidden');

function check<A extends object>(name: string, given: A, keys: string): A {
  if (typeof given !== 'object')
    throw new ConfigurationError('DS_INVALID_OPTION', `@${name} takes an object. Its keys are: ${keys}.`);
  rejectUnknownKeys(`@${name}`, given, keys.split(' '));
  return given;
}

function checkSchema(given: SchemaAttributes = {}): SchemaAttributes {
  const keys =
    'name title description implementation type format pattern minimum maximum minLength maxLength ' +
    'allowableValues defaultValue example examples nullable requiredMode accessMode deprecated hidden';
  return check('Schema', given, keys);
}

function checkParameter(given: ParameterAttributes): ParameterAttributes {
  check('Parameter', given, 'name in description required deprecated hidden example schema');
  checkSchema(given.schema);
  return given;
}

function checkResponse(given: ApiResponseAttributes): ApiResponseAttributes {
  const { responseCode = 'default', content } = check(
    'ApiResponse',
    given,
    'responseCode description content headers',
  );
  if (!/^([1-5](\d\d|XX)|default)$/.test(String(responseCode))) {
    const message = `@ApiResponse: "${responseCode}" is no responseCode. Give one such as '404', '4XX' or 'default'.`;
    throw new ConfigurationError('DS_INVALID_OPTION', message);
  }
  for (const each of listOf(content)) {
    check('ApiResponse, content', each, 'mediaType schema array');
    checkSchema(each.schema ?? each.array?.schema);
  }
  return given;
}
