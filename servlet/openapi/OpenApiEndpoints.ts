import { readFile } from 'node:fs/promises';
import { join, posix } from 'node:path';
import { HttpStatus } from '../../core/http/HttpStatus.js';
import { ConfigurationError } from '../../core/lang/ConfigurationError.js';
import { once } from '../../core/lang/lazily.js';
import libraries from '../../core/lang/libraries.cjs';
import { ServletUriComponentsBuilder } from '../../core/web/context/ServletUriComponentsBuilder.js';
import { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import { HttpServletResponse } from '../../core/web/HttpServletResponse.js';
import { BEST_MATCHING_PATTERN_ATTRIBUTE } from '../../core/web/request/requestAttributes.js';
import { ParamTypes } from '../../core/lang/ParamTypes.js';
import type { RequestMappingHandlerMapping } from '../mapping/RequestMappingHandlerMapping.js';
import { RequestMappingInfo } from '../mapping/RequestMappingInfo.js';
import { Hidden } from './annotations.js';
import { describeApplication, type Described } from './describeApplication.js';
import { SWAGGER_UI_PAGE, swaggerInitializerFor } from './swaggerUiPage.js';

/** The files of `swagger-ui-dist` that the page needs. No other is served. */
const FILES = [
  'swagger-ui.css',
  'index.css',
  'swagger-ui-bundle.js',
  'favicon-32x32.png',
  'oauth2-redirect.html',
  'oauth2-redirect.js',
];

/**
 * Serves the document and Swagger UI. They are handler methods, so that interceptors guard them like any route, and
 * they write for themselves, so that no advice wraps the document and no JSON setting changes it.
 */
@Hidden()
export class OpenApiEndpoints {
  readonly #document;
  readonly #path: string;
  readonly #uiPath: string | false;
  /** As in springdoc, `/swagger-ui.html` leads to a page in `/swagger-ui/`. */
  readonly #uiFolder: string;
  readonly #isUiDemanded: boolean;
  readonly #hasServers: boolean;
  readonly #installed = libraries.folderOf('swagger-ui-dist');

  constructor(application: Described) {
    const { path, swaggerUiPath, servers } = application.options;
    this.#document = once(() => describeApplication(application));
    this.#path = path || '/v3/api-docs';
    this.#uiPath = swaggerUiPath ?? '/swagger-ui.html';
    this.#uiFolder = posix.join(posix.dirname(this.#uiPath || '/'), 'swagger-ui');
    this.#isUiDemanded = Boolean(swaggerUiPath);
    this.#hasServers = servers !== undefined;
  }

  registerIn(mapping: RequestMappingHandlerMapping): void {
    const map = (method: keyof this & string, ...paths: string[]): void => {
      const info = RequestMappingInfo.paths(...paths)
        .methods('GET')
        .options(mapping.getBuilderConfiguration());
      mapping.registerMapping(info.build(), this, method);
    };
    map('json', this.#path);
    map('yaml', `${this.#path}.yaml`);
    if (!this.#installed && this.#isUiDemanded) {
      const message =
        'The "openApi" option has a "swaggerUiPath", but there is no Swagger UI. Run: npm install swagger-ui-dist';
      throw new ConfigurationError('DS_INVALID_OPTION', message);
    }
    if (!this.#installed || !this.#uiPath) return;
    const inFolder = (name: string): string => `${this.#uiFolder}/${name}`;
    if (this.#uiPath !== inFolder('index.html')) map('open', this.#uiPath);
    map('page', inFolder('index.html'));
    map('initializer', inFolder('swagger-initializer.js'));
    map('file', ...FILES.map(inFolder));
  }

  @ParamTypes(HttpServletRequest, HttpServletResponse)
  json(request: HttpServletRequest, response: HttpServletResponse): void {
    send(response, 'application/json', JSON.stringify(this.#documentFor(request)));
  }

  @ParamTypes(HttpServletRequest, HttpServletResponse)
  yaml(request: HttpServletRequest, response: HttpServletResponse): void {
    send(response, 'application/vnd.oai.openapi', libraries.yaml().stringify(this.#documentFor(request)));
  }

  @ParamTypes(HttpServletRequest, HttpServletResponse)
  open(request: HttpServletRequest, response: HttpServletResponse): void {
    response.setStatus(HttpStatus.FOUND);
    response.setHeader('Location', `${request.getContextPath()}${this.#uiFolder}/index.html`);
  }

  @ParamTypes(HttpServletResponse)
  page(response: HttpServletResponse): void {
    send(response, 'text/html;charset=UTF-8', SWAGGER_UI_PAGE);
  }

  @ParamTypes(HttpServletResponse)
  initializer(response: HttpServletResponse): void {
    const url = posix.relative(this.#uiFolder, this.#path);
    send(response, 'text/javascript;charset=UTF-8', swaggerInitializerFor(url));
  }

  @ParamTypes(HttpServletRequest, HttpServletResponse)
  async file(request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    const name = posix.basename(request.getAttribute<string>(BEST_MATCHING_PATTERN_ATTRIBUTE)!);
    const content = await readFile(join(this.#installed!, name)).catch(() => undefined);
    if (content) send(response, libraries.mimeTypes().contentType(name) as string, content);
    else response.sendError(HttpStatus.NOT_FOUND);
  }

  /** Only a request shows under which host and mount the application is reached. */
  #documentFor(request: HttpServletRequest): object {
    const { openapi, info, servers, ...rest } = this.#document();
    const url = ServletUriComponentsBuilder.fromContextPath(request).toUriString();
    return {
      openapi,
      info,
      servers: this.#hasServers ? servers : [{ url, description: 'Generated server url' }],
      ...rest,
    };
  }
}

function send(response: HttpServletResponse, type: string, content: string | Buffer): void {
  const bytes = Buffer.from(content);
  response.setContentType(type);
  response.setContentLength(bytes.length);
  response.getOutputStream().write(bytes);
}
