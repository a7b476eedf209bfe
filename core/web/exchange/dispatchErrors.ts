import { type AnyRequest, exchangeOf } from './Exchange.js';
import {
  EXCEPTION_ATTRIBUTE,
  PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE,
  RESOLVED_BY_ATTRIBUTE,
  RESOLVING_METHOD_ATTRIBUTE,
} from '../request/requestAttributes.js';

const EARLIER_ATTRIBUTE = 'DispatcherServlet.earlierExceptions';

/** What the failed handler promised, and who answered an earlier error. */
const STALE_ATTRIBUTES = [
  PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE,
  RESOLVED_BY_ATTRIBUTE,
  RESOLVING_METHOD_ATTRIBUTE,
];

/** Makes an error the request's current one. One that it replaces, as when an error view fails, is kept for the log. */
export function exposeDispatchError(request: AnyRequest, error: Error): void {
  const { attributes } = exchangeOf(request);
  if (attributes.get(EXCEPTION_ATTRIBUTE)) attributes.set(EARLIER_ATTRIBUTE, dispatchErrorsOf(request));
  attributes.set(EXCEPTION_ATTRIBUTE, error);
  for (const name of STALE_ATTRIBUTES) attributes.set(name, null);
}

/** Who answered the request's current error. */
export function resolutionOf(request: AnyRequest): [resolver: object | null, method: object | null] {
  const { attributes } = exchangeOf(request);
  return [
    attributes.get(RESOLVED_BY_ATTRIBUTE) as object | null,
    attributes.get(RESOLVING_METHOD_ATTRIBUTE) as object | null,
  ];
}

/** The errors that the resolvers have been asked about, oldest first. */
export function dispatchErrorsOf(request: AnyRequest): Error[] {
  const { attributes } = exchangeOf(request);
  const current = attributes.get(EXCEPTION_ATTRIBUTE) as Error | null;
  return current ? [...((attributes.get(EARLIER_ATTRIBUTE) ?? []) as Error[]), current] : [];
}
