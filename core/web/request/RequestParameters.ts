import { MalformedInputException, UTF_8 } from '../../http/charsets.js';
import { parseFormEncoded } from '../../http/formEncoding.js';
import { InvalidParameterException } from '../exceptions/inputExceptions.js';

/** Gathers a request's parameters from its query strings and its form body, up to the limit. */
export class RequestParameters {
  readonly values = new Map<string, string[]>();
  readonly #limit: number;
  #count = 0;

  constructor(limit: number) {
    this.#limit = limit;
  }

  /** The value goes last, or ahead of that many of the name's values. */
  add(name: string, value: string, aheadOf = 0): void {
    if (++this.#count > this.#limit) {
      throw new InvalidParameterException(
        `The request has more than ${this.#limit} parameters (limits.parameters).`,
      );
    }
    const values = this.values.get(name);
    if (values) values.splice(values.length - aheadOf, 0, value);
    else this.values.set(name, [value]);
  }

  addQuery(query: string): void {
    this.#addEncoded(query, UTF_8);
  }

  addForm(body: Buffer, charset: string): void {
    // Files saved by Windows editors start with a byte-order mark, which would become part of the first name.
    this.#addEncoded(body.toString('latin1').replace(/^\xef\xbb\xbf/, ''), charset);
  }

  #addEncoded(encoded: string, charset: string): void {
    try {
      parseFormEncoded(encoded, charset, (name, value) => this.add(name, value));
    } catch (error) {
      throw error instanceof MalformedInputException ? new InvalidParameterException(error.message) : error;
    }
  }
}

/** Adds the parameters that a body holds. It throws instead if the body could not be read. */
export type BodyParameters = (parameters: RequestParameters) => void;
