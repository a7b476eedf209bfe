import { decodeDocument, MalformedInputException, UTF_8 } from '../../http/charsets.js';
import { parseFormEncoded } from '../../http/formEncoding.js';
import { InvalidParameterException } from '../exceptions/inputExceptions.js';

const BYTE_ORDER_MARK = /^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)/;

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
    refusingMalformed(() => this.#addEncoded(query, UTF_8));
  }

  addForm(body: Buffer, charset: string): void {
    // Files saved by Windows editors start with a byte-order mark, which says more than a declared charset.
    refusingMalformed(() => {
      const encoded = body.toString('latin1');
      if (!BYTE_ORDER_MARK.test(encoded)) this.#addEncoded(encoded, charset);
      else this.#addEncoded(Buffer.from(decodeDocument(body)).toString('latin1'), UTF_8);
    });
  }

  #addEncoded(encoded: string, charset: string): void {
    parseFormEncoded(encoded, charset, (name, value) => this.add(name, value));
  }
}

function refusingMalformed(read: () => void): void {
  try {
    read();
  } catch (error) {
    throw error instanceof MalformedInputException ? new InvalidParameterException(error.message) : error;
  }
}

/** Adds the parameters that a body holds. It throws instead if the body could not be read. */
export type BodyParameters = (parameters: RequestParameters) => void;
