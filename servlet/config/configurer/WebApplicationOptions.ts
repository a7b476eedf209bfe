import type { ApplicationContextOptions } from '../../../core/context/ApplicationContext.js';
import type { MessagesOptions } from '../../../core/context/messages/ResourceBundleMessageSource.js';
import { type Check, checkOptions, FLAG, TEXT } from '../../../core/lang/checkOptions.js';
import { listOf } from '../../../core/lang/types.js';
import type { HandlebarsOptions } from '../../../view/handlebars/HandlebarsViewResolver.js';
import type { ContainerOptions } from '../../container/ContainerOptions.js';
import type { ErrorOptions } from '../../error/ErrorProperties.js';
import type { MultipartOptions } from '../../multipart/StandardServletMultipartResolver.js';
import type { OpenApiOptions } from '../../openapi/OpenApiDocument.js';

/** The `dispatcher` option. Both keys are true by default. */
export interface DetectionOptions {
  /** False uses only the bean named `handlerExceptionResolver`, which is the three defaults unless you name your own so. */
  readonly detectAllHandlerExceptionResolvers?: boolean;
  /** False sends an unmapped request straight to the error page, where no advice sees it. */
  readonly throwExceptionIfNoHandlerFound?: boolean;
}

/**
 * What `WebApplication.create` takes. Every key is optional; an unknown key, or a value of the wrong kind, is an
 * error.
 */
export interface WebApplicationOptions
  extends ApplicationContextOptions, Omit<ContainerOptions, 'filters' | 'errorPages'> {
  /** The directory of the Handlebars templates, or that and more. */
  readonly views?: string | URL | HandlebarsOptions;
  /** The base name of the `.properties` files that hold the application's texts, or that and more. */
  readonly messages?: string | URL | MessagesOptions;
  /** How uploads are read. False leaves multipart bodies to the handlers. */
  readonly multipart?: false | MultipartOptions;
  /** The error page's path, and what it may show. */
  readonly error?: ErrorOptions;
  /** True reads and writes XML bodies as well as JSON. */
  readonly xml?: boolean;
  /** True serves the OpenAPI document at `/v3/api-docs`, and Swagger UI if `swagger-ui-dist` is installed. */
  readonly openApi?: boolean | OpenApiOptions;
  /** Which exception resolvers the dispatcher picks up, and how it reports an unmapped request. */
  readonly dispatcher?: DetectionOptions;
  /** True shows browsers a page that explains each unresolved error, with source code, and reloads templates. */
  readonly development?: boolean;
  /** True makes it an error, and not a warning, that an erased type leaves some input unconverted or unchecked. */
  readonly strictTypes?: boolean;
  /** False leaves SIGTERM and SIGINT alone. Otherwise, after `listen`, they close the application and then end the process. */
  readonly registerShutdownHook?: boolean;
}

const isObject = (value: unknown): boolean => typeof value === 'object' && value !== null;
const OBJECT: Check = ['an object', isObject];
const LOCATION: Check = ['a directory', (value) => typeof value === 'string' || isObject(value)];

const CHECKS: Record<keyof WebApplicationOptions, Check> = {
  components: ['an array', Array.isArray],
  overrides: ['an array of [RealClass, fake]', Array.isArray],
  scan: LOCATION,
  container: ['an inversify Container', (value) => isObject(value) && 'isBound' in (value as object)],
  properties: OBJECT,
  configLocation: [
    'a path, a file URL or a list of them',
    (value) => listOf(value).every((each) => typeof each === 'string' || each instanceof URL),
  ],
  contextPath: TEXT,
  views: LOCATION,
  messages: ['a base name or an object', (value) => typeof value === 'string' || isObject(value)],
  multipart: ['an object or false', (value) => value === false || isObject(value)],
  error: OBJECT,
  problemDetails: [
    "true, false or 'everywhere'",
    (value) => typeof value === 'boolean' || value === 'everywhere',
  ],
  xml: FLAG,
  openApi: ['true, false or an object', (value) => typeof value === 'boolean' || isObject(value)],
  limits: OBJECT,
  session: OBJECT,
  logger: ['a logger or false', (value) => value === false || isObject(value)],
  relaxedQueryChars: TEXT,
  relaxedHostPaths: FLAG,
  forwardedHeaders: ['true, false or an object', (value) => typeof value === 'boolean' || isObject(value)],
  springBootVersion: ['the number 3 or 4', (value) => value === 3 || value === 4],
  dispatcher: OBJECT,
  development: FLAG,
  strictTypes: FLAG,
  registerShutdownHook: FLAG,
};

export function checkApplicationOptions(options: WebApplicationOptions): void {
  checkOptions('WebApplication.create(…)', options, CHECKS);
}
