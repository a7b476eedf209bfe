import { Errors } from '../core/bind/validation/Errors.js';
import { toJson } from '../core/converter/JsonHttpMessageConverter.js';
import { HttpHeaders } from '../core/http/HttpHeaders.js';
import { MediaType } from '../core/http/MediaType.js';
import type { HttpServletRequest } from '../core/web/HttpServletRequest.js';
import type { HttpServletResponse } from '../core/web/HttpServletResponse.js';
import type { View } from '../core/web/model/View.js';
import { writeBody } from '../core/web/wrapper/writeBody.js';

/** Renders the model as one JSON object. Binding results are left out. */
export class JsonView implements View {
  #contentType: string = MediaType.APPLICATION_JSON_VALUE;
  #modelKeys: ReadonlySet<string> | undefined;
  #extractValueFromSingleKeyModel = false;
  #disableCaching = true;

  getContentType(): string {
    return this.#contentType;
  }

  setContentType(contentType: string): void {
    this.#contentType = contentType;
  }

  /** Renders only this attribute. */
  setModelKey(key: string): void {
    this.setModelKeys([key]);
  }

  /** Renders only these attributes. */
  setModelKeys(keys: Iterable<string>): void {
    this.#modelKeys = new Set(keys);
  }

  /** Whether a model with a single attribute is rendered as that value, with no object around it. */
  setExtractValueFromSingleKeyModel(extract: boolean): void {
    this.#extractValueFromSingleKeyModel = extract;
  }

  /** Whether `Cache-Control: no-store` is sent, as it is by default. */
  setDisableCaching(disable: boolean): void {
    this.#disableCaching = disable;
  }

  render(model: Map<string, unknown>, _request: HttpServletRequest, response: HttpServletResponse): void {
    const shown = [...model].filter(
      ([key, value]) => (this.#modelKeys?.has(key) ?? true) && !(value instanceof Errors),
    );
    const json = toJson(
      this.#extractValueFromSingleKeyModel && shown.length === 1 ? shown[0]![1] : new Map(shown),
    );

    response.setContentType(this.#contentType);
    response.setCharacterEncoding('UTF-8');
    if (this.#disableCaching) response.addHeader(HttpHeaders.CACHE_CONTROL, 'no-store');
    writeBody(response, json);
  }
}
