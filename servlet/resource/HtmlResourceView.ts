import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../../core/web/HttpServletResponse.js';
import type { View } from '../../core/web/model/View.js';
import type { Resource } from '../../core/http/resource/Resource.js';
import { writeResource } from '../../core/converter/resource/writeResource.js';

/** A static file as the page for an error. It has no validators, since it is not what the client asked for. */
export class HtmlResourceView implements View {
  readonly #resource: Resource;

  constructor(resource: Resource) {
    this.#resource = resource;
  }

  render(_model: unknown, request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    return writeResource(request, response, this.#resource);
  }
}
