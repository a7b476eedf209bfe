import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Limits } from '../../core/lang/Limits.js';
import type { Logger } from '../../core/lang/Logger.js';
import type { ServletContext } from '../../core/web/exchange/ServletContext.js';
import type { Servlet } from './dispatch/ApplicationFilterChain.js';
import type { ContainerOptions } from './ContainerOptions.js';
import type { FetchHandler } from './embedding/fetch/FetchHandler.js';
import { serveFetch } from './embedding/fetch/serveFetch.js';
import { connectMount } from './embedding/Mount.js';
import type { RequestListener } from './embedding/RequestListener.js';
import { RequestProcessor } from './RequestProcessor.js';

const processors = new WeakMap<RequestListener, RequestProcessor>();

/**
 * Tomcat's part: it turns Node's request and response into a servlet's, runs the filters and the dispatcher,
 * sees that an error gets an error page, and sends the response. Whatever happens, every request is ended.
 */
export class ServletContainer implements ServletContext {
  readonly limits: Limits;
  readonly logger: Logger;
  /** A request listener for Node's servers, and middleware for Express. It is bound already. */
  readonly listener: RequestListener;
  /** The same for Hono, Bun, Deno and other hosts that speak Fetch. It is bound already. */
  readonly fetch: FetchHandler;

  constructor(servlet: Servlet, options: ContainerOptions = {}) {
    const processor = new RequestProcessor(servlet, options);
    this.limits = processor.host.limits;
    this.logger = processor.host.logger;
    this.listener = (request, response, next) => {
      const raw = request as IncomingMessage;
      const rawResponse = response as ServerResponse;
      if (next) void processor.guest.offer(raw, rawResponse, connectMount(raw), next);
      else void processor.serve(raw, rawResponse, 'originalUrl' in raw ? connectMount(raw) : undefined);
    };
    this.fetch = (request, fromHost) => serveFetch(processor, request, fromHost);
    processors.set(this.listener, processor);
  }
}

/** What stands behind the listener of a container or of an application. Undefined for any other function. */
export function processorOf(listener: RequestListener): RequestProcessor | undefined {
  return processors.get(listener);
}
