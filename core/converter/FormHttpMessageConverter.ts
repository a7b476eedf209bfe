import { DEFAULT_LIMITS, type Limits } from '../lang/Limits.js';
import { type Class, isSubclass } from '../lang/types.js';
import { RequestParameters } from '../web/request/RequestParameters.js';
import { UTF_8 } from '../http/charsets.js';
import { MediaType } from '../http/MediaType.js';
import { AbstractHttpMessageConverter } from './AbstractHttpMessageConverter.js';
import type { HttpInputMessage, HttpOutputMessage } from './HttpMessageConverter.js';
import { ConversionService } from '../bind/convert/ConversionService.js';
import { mapData } from '../bind/json/mapData.js';
import type { TypeDescriptor } from '../bind/type/TypeDescriptor.js';
import { Pace } from '../lang/Pace.js';
import { readDocument } from './readDocument.js';

const BUILT_IN = new ConversionService();

type Form = URLSearchParams | Map<string, unknown>;

/**
 * Reads and writes `application/x-www-form-urlencoded`. `URLSearchParams` plays the part of Spring's
 * `MultiValueMap` and holds every value; a `Map` holds the first of each name, as its declared type.
 */
export class FormHttpMessageConverter extends AbstractHttpMessageConverter<Form> {
  readonly #limits: Limits;

  constructor(limits: Limits = DEFAULT_LIMITS) {
    super(MediaType.APPLICATION_FORM_URLENCODED);
    this.#limits = limits;
  }

  protected supports(type: Class): boolean {
    return type === URLSearchParams || isSubclass(type, Map);
  }

  /** A `Map` is a form only when a `Content-Type` says so. It is never offered or negotiated as one. */
  override canRead(type: Class, mediaType: MediaType | null): boolean {
    return (mediaType !== null || type === URLSearchParams) && super.canRead(type, mediaType);
  }

  override canWrite(type: Class, mediaType: MediaType | null): boolean {
    return (mediaType !== null || type === URLSearchParams) && super.canWrite(type, mediaType);
  }

  protected readInternal(type: Class, inputMessage: HttpInputMessage): Form;
  protected readInternal(type: Class, inputMessage: HttpInputMessage, descriptor?: TypeDescriptor): Form;
  protected readInternal(type: Class, inputMessage: HttpInputMessage, descriptor?: TypeDescriptor): Form {
    const parameters = new RequestParameters(this.#limits.parameters);
    parameters.addForm(
      inputMessage.getBody(),
      inputMessage.getHeaders().getContentType()?.getCharset() ?? UTF_8,
    );
    if (type === URLSearchParams) return toSearchParams(parameters.values);
    const valueType = descriptor?.getMapValueTypeDescriptor();
    if (!valueType) return firstValues(parameters.values);
    const data = Object.fromEntries(
      valueType.isCollection() ? parameters.values : firstValues(parameters.values),
    );
    const settings = { conversionService: BUILT_IN, limits: this.#limits };
    return readDocument(() => mapData(data, descriptor!, settings, Pace.UNBROKEN)) as Form;
  }

  protected writeInternal(form: Form, outputMessage: HttpOutputMessage): void {
    outputMessage.getBody().write((form instanceof Map ? toSearchParams(form) : form).toString());
  }
}

export function toSearchParams(values: ReadonlyMap<string, unknown>): URLSearchParams {
  const params = new URLSearchParams();
  for (const [name, each] of values)
    for (const value of [each].flat()) params.append(name, String(value ?? ''));
  return params;
}

export function firstValues(values: ReadonlyMap<string, readonly string[]>): Map<string, string> {
  return new Map(Array.from(values, ([name, [first]]) => [name, first!]));
}
