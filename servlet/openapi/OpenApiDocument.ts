import type { JsonSchema } from './schema/JsonSchema.js';

/** An object of the OpenAPI specification that is passed on as it is given. */
type Given = Readonly<Record<string, unknown>>;

/** The `openApi` option. But for the paths, its keys are the document's own. */
export interface OpenApiOptions {
  /** By default the title is `OpenAPI definition`, and the version `v0`. */
  readonly info?: Given & { readonly title?: string; readonly version?: string };
  /** By default, where the document was asked for. */
  readonly servers?: readonly (Given & { readonly url: string })[];
  readonly security?: readonly Readonly<Record<string, readonly string[]>>[];
  readonly tags?: readonly (Given & { readonly name: string })[];
  readonly externalDocs?: Given & { readonly url: string };
  /** Such as `securitySchemes`. A schema here replaces the derived one of its name. */
  readonly components?: Readonly<Record<string, Given>>;
  /** Where the document is served: `/v3/api-docs` by default. False serves nothing. */
  readonly path?: string | false;
  /** Where Swagger UI opens: `/swagger-ui.html` by default. False leaves it out. */
  readonly swaggerUiPath?: string | false;
}

/** An OpenAPI 3.1 document, as plain data. */
export interface OpenApiDocument {
  openapi: string;
  info: { title: string; version: string; [key: string]: unknown };
  servers?: { url: string; description?: string }[];
  tags?: { name: string; description?: string }[];
  /** By path, and then by method in lower case. */
  paths: Record<string, Record<string, OpenApiOperation>>;
  components: { schemas: Record<string, JsonSchema>; [kind: string]: unknown };
  [key: string]: unknown;
}

/** One method of one path. */
export interface OpenApiOperation {
  tags?: string[];
  summary?: string;
  description?: string;
  operationId: string;
  deprecated?: boolean;
  security?: Record<string, string[]>[];
  parameters?: OpenApiParameter[];
  requestBody?: { description?: string; required?: boolean; content: OpenApiContent };
  /** By status, or `default`. */
  responses: Record<string, OpenApiResponse>;
}

/** A value in the path, the query, a header or a cookie. */
export interface OpenApiParameter {
  name: string;
  in: 'path' | 'query' | 'header' | 'cookie';
  description?: string;
  required: boolean;
  deprecated?: boolean;
  style?: string;
  explode?: boolean;
  schema: JsonSchema;
}

/** All that an operation answers with one status. */
export interface OpenApiResponse {
  description: string;
  headers?: Record<string, { description?: string; required?: boolean; schema: JsonSchema }>;
  content?: OpenApiContent;
}

/** A body, by media type. */
export type OpenApiContent = Record<string, { schema?: JsonSchema; encoding?: Record<string, object> }>;
