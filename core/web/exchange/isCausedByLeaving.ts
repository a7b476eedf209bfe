import { causeChain, isError, readProperty } from '../../lang/errors.js';
import { ClientAbortException } from '../exceptions/inputExceptions.js';
import { type AnyRequest, exchangeOf } from './Exchange.js';

/** The names and codes by which Node and the HTTP clients report work that was called off, without saying why. */
const CALLED_OFF: readonly unknown[] = [
  'AbortError',
  'ERR_CANCELED',
  'ERR_ABORTED',
  'UND_ERR_ABORTED',
  'ERR_STREAM_PREMATURE_CLOSE',
  'ERR_STREAM_DESTROYED',
  'ERR_STREAM_UNABLE_TO_PIPE',
];

/** Whether the client has left, and an error says no more than that. A database's `ECONNRESET` says more. */
export function isCausedByLeaving(request: AnyRequest, error: Error): boolean {
  if (!exchangeOf(request).isClientGone) return false;
  const { errored, socket } = request.raw;
  const isLeaving = (thrown: unknown): boolean => {
    if (!isError(thrown)) return false;
    const chain = causeChain(thrown);
    const root = chain.at(-1)!;
    return (
      chain.some(
        (link) => link instanceof ClientAbortException || link === errored || link === socket?.errored,
      ) || ['name', 'code'].some((key) => CALLED_OFF.includes(readProperty(root, key)))
    );
  };
  const members = readProperty(error, 'errors');
  return isLeaving(error) || (Array.isArray(members) && members.length > 0 && members.every(isLeaving));
}
