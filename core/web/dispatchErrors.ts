import { type AnyRequest, exchangeOf } from './Exchange.js';
import { EXCEPTION_ATTRIBUTE } from './requestAttributes.js';

const EARLIER_ATTRIBUTE = 'DispatcherServlet.earlierExceptions';

/** Makes an error the request's current one. One that it replaces, as when an error view fails, is kept for the log. */
export function exposeDispatchError(request: AnyRequest, error: Error): void {
  const { attributes } = exchangeOf(request);
  if (attributes.get(EXCEPTION_ATTRIBUTE)) attributes.set(EARLIER_ATTRIBUTE, dispatchErrorsOf(request));
  attributes.set(EXCEPTION_ATTRIBUTE, error);
}

/** The errors that the resolvers have been asked about, oldest first. */
export function dispatchErrorsOf(request: AnyRequest): Error[] {
  const { attributes } = exchangeOf(request);
  const current = attributes.get(EXCEPTION_ATTRIBUTE) as Error | null;
  return current ? [...((attributes.get(EARLIER_ATTRIBUTE) ?? []) as Error[]), current] : [];
}
