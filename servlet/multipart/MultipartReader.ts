import { isAscii } from 'node:buffer';
import { decodeText, MalformedInputException } from '../../core/http/charsets.js';
import { HttpHeaders } from '../../core/http/HttpHeaders.js';
import type { Limits } from '../../core/lang/Limits.js';
import type { BodyAccount } from '../../core/web/budget/BodyAccount.js';
import {
  ClientAbortException,
  InvalidParameterException,
  UnsupportedContentEncodingException,
} from '../../core/web/exceptions/inputExceptions.js';
import {
  MaxUploadSizeExceededException,
  MultipartException,
} from '../../core/web/exceptions/multipartExceptions.js';
import { ServletException } from '../../core/web/exceptions/ServletException.js';
import { exchangeOf } from '../../core/web/exchange/Exchange.js';
import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import { MultipartFile } from '../../core/web/multipart/MultipartFile.js';
import { Part } from '../../core/web/multipart/Part.js';
import { isErrorResponse } from '../../core/web/exceptions/ErrorResponse.js';
import {
  headerParameters,
  parseContentDisposition,
  type PartNames,
  requireCharset,
} from '../../core/http/dispositionSyntax.js';
import { isUncompressed } from '../../core/web/request/decompress.js';
import { PartSpool, type SpoolSettings } from './PartSpool.js';
import { MalformedMultipartError, type RawHeaders, splitParts } from './splitParts.js';

const HEAP_PER_PART = 1024;
const HEAP_PER_HEADER = 256;
const HEAP_PER_TEXT_BYTE = 3;

interface CurrentPart extends PartNames {
  readonly headers: HttpHeaders;
  readonly spool: PartSpool;
}

/**
 * Reads one request's body into parts, within the limits. It stops at the first byte too many, and whatever
 * makes it fail, it leaves no file behind.
 */
export class MultipartReader {
  readonly #request: HttpServletRequest;
  readonly #limits: Limits;
  readonly #settings: SpoolSettings;
  readonly #account: BodyAccount;
  readonly #parts: Part[] = [];
  #current: CurrentPart | undefined;
  #partCount = 0;
  #textSize = 0;
  #heapCost = 0;

  constructor(request: HttpServletRequest, settings: SpoolSettings) {
    this.#request = request;
    this.#limits = request.getServletContext().limits;
    this.#settings = settings;
    this.#account = exchangeOf(request).account;
  }

  async read(): Promise<Part[]> {
    try {
      for await (const piece of splitParts(this.#body(), this.#boundary(), this.#limits.partHeaderSize)) {
        if (Buffer.isBuffer(piece)) await this.#append(piece);
        else await this.#beginPart(piece);
      }
      await this.#endPart();
      await this.#account.parse(this.#heapCost);
      return this.#parts;
    } catch (error) {
      await Promise.allSettled([this.#current?.spool.discard(), ...this.#parts.map((part) => part.delete())]);
      this.#account.dropReceived();
      throw this.#translate(error);
    }
  }

  #boundary(): string {
    const boundary = headerParameters(this.#request.getContentType() ?? '').get('boundary');
    if (!boundary) throw new MalformedMultipartError('Content-Type names no boundary');
    return boundary;
  }

  async *#body(): AsyncGenerator<Buffer> {
    const encoding = this.#request.getHeader('content-encoding')?.toLowerCase() || 'identity';
    if (!isUncompressed(encoding)) throw new UnsupportedContentEncodingException(encoding, ['identity']);
    this.#check('multipartSize', this.#request.getContentLength());
    const body = this.#request.getInputStream();
    if (body.readableDidRead) throw new ServletException('The request body has already been consumed');

    let size = 0;
    // Destroying the request would close the socket that a refusal has to travel on.
    for await (const chunk of body.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
      this.#check('multipartSize', (size += chunk.length));
      yield chunk;
    }
  }

  async #beginPart(raw: RawHeaders): Promise<void> {
    await this.#endPart();
    this.#check('parts', ++this.#partCount);
    const lines = Object.entries(raw).flatMap(([name, values]) => values.map((value) => ({ name, value })));
    this.#check(
      'partHeaderSize',
      lines.reduce((size, { name, value }) => size + `${name}: ${value}\r\n`.length, 0),
    );

    const headersCost = lines.reduce(
      (cost, { value }) => cost + HEAP_PER_HEADER + 2 * value.length,
      HEAP_PER_PART,
    );
    this.#heapCost += headersCost;
    await this.#account.receive(headersCost);

    const headers = new HttpHeaders();
    for (const { name, value } of lines) headers.add(name, this.#decode(value).trim());
    const names = parseContentDisposition(headers.getFirst(HttpHeaders.CONTENT_DISPOSITION) ?? '');
    if (!names) return;
    // Text stays in memory, because `getParameter` cannot wait for a disk.
    const settings =
      names.filename === undefined ? { ...this.#settings, threshold: Infinity } : this.#settings;
    this.#current = { ...names, headers, spool: new PartSpool(settings, this.#account) };
  }

  #decode(value: string): string {
    const bytes = Buffer.from(value, 'latin1');
    return isAscii(bytes) ? value : decodeText(bytes, requireCharset(this.#request.getCharacterEncoding()));
  }

  async #append(chunk: Buffer): Promise<void> {
    if (!this.#current) return;
    const { filename, spool } = this.#current;
    if (filename === undefined) this.#check('bodySize', (this.#textSize += chunk.length));
    this.#check('fileSize', spool.size + chunk.length);
    await spool.append(chunk);
  }

  async #endPart(): Promise<void> {
    if (!this.#current) return;
    const { name, filename, headers, spool } = this.#current;
    const content = await spool.finish();
    if (Buffer.isBuffer(content))
      this.#heapCost += content.length * (filename === undefined ? HEAP_PER_TEXT_BYTE : 1);
    this.#parts.push(
      filename === undefined
        ? new Part(name, content, headers)
        : new MultipartFile(name, filename, content, headers),
    );
    this.#current = undefined;
  }

  #check(limit: keyof Limits, amount: number): void {
    const allowed = this.#limits[limit]!;
    if (amount <= allowed) return;
    throw new MaxUploadSizeExceededException(limit === 'parts' ? -1 : allowed, { limit });
  }

  #translate(cause: unknown): unknown {
    if (exchangeOf(this.#request).isClientGone) return new ClientAbortException();
    if (isErrorResponse(cause)) return cause;
    if (cause instanceof MalformedInputException)
      return new InvalidParameterException(`A part's headers cannot be decoded. ${cause.message}`);
    return new MultipartException('Failed to parse multipart servlet request', { cause });
  }
}
