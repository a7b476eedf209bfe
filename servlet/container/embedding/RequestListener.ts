import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Http2ServerRequest, Http2ServerResponse } from 'node:http2';

type NodeRequest = IncomingMessage | Http2ServerRequest;
type NodeResponse = ServerResponse | Http2ServerResponse;

/**
 * Fits `createServer` of `node:http`, `node:https` and `node:http2`, and is Connect middleware as well. Given
 * `next`, it calls that for a request which no mapping claims, and leaves the request as it found it.
 */
export type RequestListener = (request: NodeRequest, response: NodeResponse, next?: () => void) => void;
