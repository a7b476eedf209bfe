import type { ContentNegotiationManager } from '../../accept/ContentNegotiationManager.js';
import { MediaType } from '../../http/MediaType.js';
import { ClientAbortException } from '../../web/exceptions/inputExceptions.js';
import { toError } from '../../web/exceptions/ServletException.js';
import { exchangeOf } from '../../web/exchange/Exchange.js';
import type { HttpServletRequest } from '../../web/HttpServletRequest.js';
import { logFailure } from '../../web/exchange/logFailure.js';
import { PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE } from '../../web/request/requestAttributes.js';
import { outputOf } from '../../web/response/ResponseOutput.js';
import { drainStream, whenReady } from '../../web/response/ServletOutputStream.js';
import type { ServletWebRequest } from '../../web/ServletWebRequest.js';
import { preventReflectedDownload } from '../body/reflectedDownload.js';
import { BodySource, type Items } from './BodySource.js';
import type { ItemSerializer } from './ItemSerializer.js';
import { type Candidates, isFeed, selectFormat, typeForObjects } from './StreamFormat.js';

type Show = (item: unknown) => unknown;

const NO_BYTES = new Uint8Array();

/**
 * Sends a Node stream, a web stream, an async iterable or an iterator, reading no faster than the client does. Nothing is sent
 * until the first item is ready, so a failure up to then is answered like any other. The source is always closed.
 */
export class StreamBodyWriter {
  readonly #items: ItemSerializer;
  readonly #negotiation: ContentNegotiationManager;
  readonly #timeout: number;

  constructor(items: ItemSerializer, negotiation: ContentNegotiationManager, timeout: number) {
    this.#items = items;
    this.#negotiation = negotiation;
    this.#timeout = timeout;
  }

  /** Takes charge of the source at once, and returns what sends it. Each item is written as `show` gives it. */
  prepare(body: Items, show: Show, webRequest: ServletWebRequest): () => Promise<void> {
    const request = webRequest.getRequest();
    const source = openSource(body, request);
    return () => this.#pump(source, show, webRequest).finally(() => closeSource(source, request));
  }

  async #pump(source: BodySource, show: Show, webRequest: ServletWebRequest): Promise<void> {
    const [request, response] = [webRequest.getRequest(), webRequest.getResponse()];
    const candidates = this.#findCandidates(webRequest);
    const objectType = typeForObjects(candidates);
    preventReflectedDownload(request, response, this.#negotiation.getMediaTypeMappings());
    if (!outputOf(response).mayHaveBody && isFeed(objectType)) {
      response.setContentType(objectType);
      return response.flushBuffer();
    }

    const wait = { timeout: isFeed(objectType) ? 0 : this.#timeout };
    let step = await request.getAsyncManager().startCallableProcessing(source.next(), wait);
    const isEmptyOfBytes = step.done && (source.holdsBytes || !objectType);
    const first = isEmptyOfBytes ? NO_BYTES : show(step.value);
    const format = selectFormat(first, candidates, this.#items.for(request), source.holdsElements);
    if (!response.getContentType()) response.setContentType(format.contentType);
    if (!outputOf(response).mayHaveBody) return response.flushBuffer();

    const out = response.getOutputStream();
    response.setBufferSize(0);
    let count = 0;
    for (; !step.done; step = await source.next()) {
      const item = count === 0 ? first : show(step.value);
      if (!out.write(await format.encode(item, count++)) && !(await whenReady(out)))
        throw new ClientAbortException();
    }
    if (format.closing) out.write(format.closing(count));
    await drainStream(out);
  }

  #findCandidates(webRequest: ServletWebRequest): Candidates {
    const [request, response] = [webRequest.getRequest(), webRequest.getResponse()];
    const preset = outputOf(response).headers.getContentType();
    if (preset?.isConcrete()) return { declared: preset, accepted: [] };

    const ranges = this.#negotiation.resolveMediaTypes(request).filter((type) => type.getQualityValue() > 0);
    const accepted = MediaType.sortBySpecificity(ranges);
    const produced = request.getAttribute<readonly MediaType[]>(PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE) ?? [];
    const concrete = produced.filter((type) => type.isConcrete());
    const preferred = accepted.flatMap((range) => concrete.filter((type) => range.includes(type)));
    return { declared: preferred[0] ?? concrete[0], accepted };
  }
}

/** A source that is closed when its client leaves. */
export function openSource(body: Items, request: HttpServletRequest): BodySource {
  const source = new BodySource(body);
  exchangeOf(request).watchClient(() => {
    source.interrupt(new ClientAbortException());
    closeSource(source, request);
  });
  return source;
}

/** Does not wait: a source that is slow to close must not hold up the answer. */
export function closeSource(source: BodySource, request: HttpServletRequest): void {
  source
    .close()
    .catch((thrown: unknown) => logFailure(request, 'Closing a stream failed', toError(thrown), 'warn'));
}
