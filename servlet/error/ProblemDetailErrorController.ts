import { HttpStatus } from '../../core/http/HttpStatus.js';
import { ProblemDetail } from '../../core/http/ProblemDetail.js';
import { entriesOf } from '../../core/lang/types.js';
import { Controller } from '../../core/method/Controller.js';
import { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import { HttpServletResponse } from '../../core/web/HttpServletResponse.js';
import { RequestDispatcher } from '../../core/web/RequestDispatcher.js';
import { ServletWebRequest } from '../../core/web/ServletWebRequest.js';
import { RequestMapping } from '../mapping/RequestMapping.js';
import { ErrorAttributes } from './ErrorAttributes.js';
import { ErrorProperties } from './ErrorProperties.js';

/** What a problem says in members of its own, or leaves to the client's own clock. */
const COVERED_ATTRIBUTES = ['timestamp', 'status', 'error', 'message', 'path', 'errors'];

/** The error page under `problemDetails: 'everywhere'`. Every client gets a problem detail, browsers included. */
@Controller()
export class ProblemDetailErrorController {
  readonly #errorAttributes: ErrorAttributes;
  readonly #properties: ErrorProperties;

  constructor(errorAttributes: ErrorAttributes, errorProperties: ErrorProperties) {
    this.#errorAttributes = errorAttributes;
    this.#properties = errorProperties;
  }

  @RequestMapping('${spring.web.error.path:/error}')
  async error(request: HttpServletRequest, response: HttpServletResponse): Promise<ProblemDetail> {
    const webRequest = new ServletWebRequest(request, response);
    const attributes = new Map(
      entriesOf(
        await this.#errorAttributes.getErrorAttributes(webRequest, this.#properties.optionsFor(request)),
      ),
    );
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
    return problem;
  }
}
