import {
  type ContentNegotiationManager,
  tryResolveMediaTypes,
} from '../../accept/ContentNegotiationManager.js';
import type { HttpMessageConverter } from '../../converter/HttpMessageConverter.js';
import { distinctMediaTypes, MediaType } from '../../http/MediaType.js';
import { ProblemDetail } from '../../http/ProblemDetail.js';
import { rejectForeign } from '../../lang/copies.js';
import { memoize } from '../../lang/lazily.js';
import { atOnce } from '../../lang/synchronous.js';
import { type Class, isSubclass } from '../../lang/types.js';
import { HttpMediaTypeNotAcceptableException } from '../../web/exceptions/HttpMediaTypeException.js';
import { HttpMessageNotWritableException } from '../../web/exceptions/HttpMessageConversionException.js';
import type { HttpServletRequest } from '../../web/HttpServletRequest.js';
import type { HttpServletResponse } from '../../web/HttpServletResponse.js';
import { PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE } from '../../web/request/requestAttributes.js';
import { outputOf } from '../../web/response/ResponseOutput.js';

export interface Representation {
  readonly mediaType: MediaType;
  readonly converter: HttpMessageConverter;
}

/** A representation, or else the way to make the error that says why there is none. */
type Outcome = Representation | (() => Error);

const UNDECLARED: readonly MediaType[] = [];
const PROBLEM_TYPES = [MediaType.APPLICATION_PROBLEM_JSON, MediaType.APPLICATION_PROBLEM_XML];

/** Content negotiation for a body: from what the client accepts and the handler produces, to one type and converter. */
export class BodyNegotiator {
  readonly #converters: readonly HttpMessageConverter[];
  readonly manager: ContentNegotiationManager;

  /** `#negotiate`, cached by the lists themselves, so an entry lasts only as long as its `Accept` header stays cached. */
  readonly #outcomes = memoize((acceptable: readonly MediaType[]) =>
    memoize((declared: readonly MediaType[]) =>
      memoize((type: Class) => this.#negotiate(acceptable, declared, type)),
    ),
  );

  constructor(converters: readonly HttpMessageConverter[], manager: ContentNegotiationManager) {
    this.#converters = converters;
    this.manager = manager;
  }

  /** Null means that the response goes without a body. With no body to write, that is never an error. */
  select(
    type: Class,
    hasBody: boolean,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): Representation | null {
    const preset = outputOf(response).headers.getContentType();
    let outcome: Outcome;
    if (preset?.isConcrete()) {
      outcome = this.#findConverter(type, preset) ?? (() => notWritable(type, preset));
    } else {
      // An error keeps its status even for a client whose Accept header makes no sense.
      const isLenient = !hasBody || response.getStatus() >= 400;
      const acceptable = isLenient
        ? tryResolveMediaTypes(this.manager, request)
        : this.manager.resolveMediaTypes(request);
      if (!acceptable) return null;
      const declared =
        request.getAttribute<readonly MediaType[]>(PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE) ?? UNDECLARED;
      outcome = this.#outcomes(acceptable)(declared)(type);
    }
    if (typeof outcome !== 'function') return outcome;
    if (hasBody) throw outcome();
    return null;
  }

  /** The media type that `select` would choose, or null if it would fail. */
  foresee(acceptable: readonly MediaType[], declared: readonly MediaType[], type: Class): MediaType | null {
    const outcome = this.#negotiate(acceptable, declared, type);
    return typeof outcome === 'function' ? null : outcome.mediaType;
  }

  #negotiate(acceptable: readonly MediaType[], declared: readonly MediaType[], type: Class): Outcome {
    const writable = distinctMediaTypes(
      this.#converters.flatMap((converter) =>
        atOnce(converter.canWrite(type, null), converter, 'canWrite')
          ? atOnce(converter.getSupportedMediaTypes(type), converter, 'getSupportedMediaTypes')
          : [],
      ),
    );
    const producible = declared.length > 0 ? declared : writable;

    let compatible = findCompatible(acceptable, producible);
    // A problem is worth sending even to a client that did not ask for its type.
    if (compatible.length === 0 && isSubclass(type, ProblemDetail))
      compatible = findCompatible(PROBLEM_TYPES, producible);
    if (compatible.length === 0) return () => new HttpMediaTypeNotAcceptableException(producible);

    const best = MediaType.sortBySpecificity(compatible).find(
      (each) => each.isConcrete() || standsForBytes(each),
    );
    const mediaType =
      best && (best.isConcrete() ? best.removeQualityValue() : MediaType.APPLICATION_OCTET_STREAM);
    const representation = mediaType && this.#findConverter(type, mediaType);
    if (representation) return representation;
    if (declared.length > 0) return () => notWritable(type, null);
    return () => new HttpMediaTypeNotAcceptableException(MediaType.sortBySpecificity([...writable]));
  }

  #findConverter(type: Class, mediaType: MediaType): Representation | undefined {
    rejectForeign(type);
    const converter = this.#converters.find((candidate) =>
      atOnce(candidate.canWrite(type, mediaType), candidate, 'canWrite'),
    );
    return converter && { mediaType, converter };
  }
}

/** For each pair that fits, the more specific of the two, with the quality that the client gave it. */
function findCompatible(acceptable: readonly MediaType[], producible: readonly MediaType[]): MediaType[] {
  return distinctMediaTypes(
    acceptable.flatMap((accepted) =>
      producible
        .filter((produced) => accepted.isCompatibleWith(produced))
        .map((produced) => produced.copyQualityValue(accepted))
        .map((produced) => (produced.isMoreSpecific(accepted) ? produced : accepted)),
    ),
  );
}

function standsForBytes(range: MediaType): boolean {
  return range.isWildcardType() || (range.getType() === 'application' && range.getSubtype() === '*');
}

function notWritable(type: Class, preset: MediaType | null): Error {
  return new HttpMessageNotWritableException(
    `No converter for [${type.name}] with preset Content-Type '${preset}'`,
  );
}
