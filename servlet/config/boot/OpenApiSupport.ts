import { type Check, checkOptions } from '../../../core/lang/checkOptions.js';
import { isPlainObject } from '../../../core/lang/types.js';
import type { ErrorReport } from '../../contract/ErrorReport.js';
import type { RequestMappingHandlerMapping } from '../../mapping/RequestMappingHandlerMapping.js';
import type { Described } from '../../openapi/describeApplication.js';
import type { OpenApiDocument, OpenApiOptions } from '../../openapi/OpenApiDocument.js';
import requireSupport from '../../openapi/requireSupport.cjs';
import type { WebApplicationOptions } from '../configurer/WebApplicationOptions.js';

const OBJECT: Check = ['an object', isPlainObject];
const LIST: Check = ['an array of objects', (value) => Array.isArray(value) && value.every(isPlainObject)];
const PATH: Check = [
  'a path that starts with a slash, or false',
  (value) => value === false || (typeof value === 'string' && /^\/[^*?{]+$/.test(value)),
];

const CHECKS: Record<keyof OpenApiOptions, Check> = {
  ...{ info: OBJECT, externalDocs: OBJECT, components: OBJECT },
  ...{ servers: LIST, security: LIST, tags: LIST },
  ...{ path: PATH, swaggerUiPath: PATH },
};

/** An application's OpenAPI document and the report of its errors. Their code is not loaded until one is asked for. */
export class OpenApiSupport {
  readonly #application: Described;
  #load = requireSupport;

  private constructor(application: Described) {
    this.#application = application;
  }

  /** With the `openApi` option, it also maps the document and Swagger UI. */
  static async attach(
    parts: Pick<Described, 'context' | 'dispatcher' | 'errorProperties'>,
    { openApi, contextPath }: WebApplicationOptions,
  ): Promise<OpenApiSupport> {
    const options = typeof openApi === 'object' ? openApi : {};
    checkOptions('The "openApi" option', options, CHECKS);
    const support = new OpenApiSupport({ ...parts, contextPath, options });
    if (process.env.JEST_WORKER_ID) await support.#loadInJest();
    if (openApi && options.path !== false) {
      const mapping = parts.context.getBean<RequestMappingHandlerMapping>('requestMappingHandlerMapping');
      new (support.#load().OpenApiEndpoints)(support.#application).registerIn(mapping);
    }
    return support;
  }

  describe(): OpenApiDocument {
    return this.#load().describeApplication(this.#application);
  }

  reportErrors(): ErrorReport {
    const { context, dispatcher, errorProperties } = this.#application;
    return this.#load().reportErrors(context, dispatcher, errorProperties);
  }

  /** Jest's own `require` takes no ES module before Node 24.9, and later there is no waiting for an `import`. */
  async #loadInJest(): Promise<void> {
    try {
      this.#load();
    } catch {
      // In a variable, or a bundler would make a file of its own for it.
      const specifier = '../../openapi/support.js';
      const loaded = (await import(/* webpackIgnore: true */ /* @vite-ignore */ specifier)) as ReturnType<
        typeof requireSupport
      >;
      this.#load = () => loaded;
    }
  }
}
