import { HttpStatus } from '../../core/http/HttpStatus.js';
import { ProblemDetail } from '../../core/http/ProblemDetail.js';
import { type Awaitable, entriesOf, type MapLike } from '../../core/lang/types.js';
import { Controller } from '../../core/method/Controller.js';
import { HttpServletRequest, RequestDispatcher } from '../../core/web/HttpServletRequest.js';
import { HttpServletResponse } from '../../core/web/HttpServletResponse.js';
import { RequestMapping } from '../mapping/RequestMapping.js';
import { BasicErrorController } from './BasicErrorController.js';
import { ErrorAttributes } from './ErrorAttributes.js';
import { ErrorProperties } from './ErrorProperties.js';
import { boot3Of } from '../../core/web/exchange/Exchange.js';

/** What a problem says in members of its own, or leaves to the client's own clock. */
const COVERED_ATTRIBUTES = ['timestamp', 'status', 'error', 'message', 'path', 'errors'];

/** What the default error page would show. It is no bean, so its mappings count for nothing. */
class AttributeSource extends BasicErrorController {
  attributesOf(request: HttpServletRequest, response: HttpServletResponse): Awaitable<MapLike> {
    return this.getErrorAttributes(request, response);
  }
}

/** The error page under `problemDetails: 'everywhere'`. Every client gets a problem detail, browsers included. */
@Controller()
export class ProblemDetailErrorController {
  readonly #page: AttributeSource;

  constructor(errorAttributes: ErrorAttributes, errorProperties: ErrorProperties) {
    this.#page = new AttributeSource(errorAttributes, errorProperties);
  }

  @RequestMapping('${spring.web.error.path:/error}')
  async error(request: HttpServletRequest, response: HttpServletResponse): Promise<ProblemDetail> {
    const attributes = new Map(entriesOf(await this.#page.attributesOf(request, response)));
    const status = HttpStatus.valueOf(
      request.getAttribute<number>(RequestDispatcher.ERROR_STATUS_CODE) ?? 500,
    );

    // The reason of a 4xx was written for the client. Any other message is shown only if the options say so.
    const reason = status.is4xxClientError()
      ? request.getAttribute<string>(RequestDispatcher.ERROR_MESSAGE)
      : null;
    const problem = ProblemDetail.forStatusAndDetail(status, reason || attributes.get('message')?.toString());
    for (const [name, value] of attributes)
      if (!COVERED_ATTRIBUTES.includes(name)) problem.setProperty(name, value);

    // Set beforehand, so that not even a malformed Accept header can cost the client its body.
    response.setContentType('application/problem+json');
    const path = request.getAttribute<string>(RequestDispatcher.ERROR_REQUEST_URI) ?? request.getRequestURI();
    return boot3Of(request)?.completeProblem(problem, path) ?? problem;
  }
}
