import { type IncomingMessage, ServerResponse } from 'node:http';
import { Exchange } from '../../../core/web/exchange/Exchange.js';
import { holdBody } from '../../../core/web/request/holdBody.js';
import { RequestPath } from '../../../core/web/request/RequestPath.js';
import { HttpServletRequest, type RequestHost } from '../../../core/web/HttpServletRequest.js';
import { toError } from '../../../core/web/exceptions/ServletException.js';
import { ResponseOutput } from '../../../core/web/response/ResponseOutput.js';
import type { Servlet } from '../dispatch/ApplicationFilterChain.js';
import { originForm, splitTarget } from '../dispatch/RequestTargetParser.js';
import { claimsRequest } from './claimsRequest.js';
import { adaptHttp2Request } from './http2.js';
import type { Mount } from './Mount.js';

/** What a guest needs of the container that it stands before. */
export interface Container {
  readonly host: RequestHost;
  serve(raw: IncomingMessage, rawResponse: ServerResponse, mount: Mount): Promise<void>;
}

/**
 * The application as a guest in another server. It finds out whether a request is its own before anything is
 * done to it: the mappings are shown a stand-in, so no filter runs, no body is read and no header is set.
 */
export class Guest {
  readonly #container: Container;
  readonly #servlet: Servlet;
  readonly #contextSegments: readonly string[];

  constructor(container: Container, servlet: Servlet, contextSegments: readonly string[]) {
    this.#container = container;
    this.#servlet = servlet;
    this.#contextSegments = contextSegments;
  }

  /** Serves a request that is the application's own, and calls `next` for any other. It never rejects. */
  async offer(
    raw: IncomingMessage,
    rawResponse: ServerResponse,
    mount: Mount,
    next: () => void,
  ): Promise<void> {
    if (await this.claims(raw, mount)) return this.#container.serve(raw, rawResponse, mount);
    try {
      next();
    } catch (thrown) {
      // The listener has returned by now, so nothing of the host's is left on the stack to catch this.
      this.#container.host.logger.error(
        { err: toError(thrown) },
        'The host failed on a request that was passed on',
      );
      if (rawResponse.headersSent) rawResponse.destroy();
      else rawResponse.writeHead(500).end();
    }
  }

  async claims(raw: IncomingMessage, mount: Mount): Promise<boolean> {
    const isHeld = holdBody(raw);
    const isOurs = await this.#isMapped(raw, mount);
    if (isHeld && !isOurs) process.nextTick(() => raw.readableFlowing === null && raw.resume());
    return isOurs;
  }

  async #isMapped(raw: IncomingMessage, { prefix, target }: Mount): Promise<boolean> {
    const [uri, query] = splitTarget(originForm(target));
    const path = parseLeniently(uri)?.within(this.#contextSegments);
    if (!path) return false;
    const mappings = this.#servlet.getHandlerMappings?.();
    if (!mappings) return true;

    if (raw.httpVersionMajor === 2) adaptHttp2Request(raw);
    // The bare context path is redirected to the root, so it belongs to whoever has the root.
    const within = path.segments.length === 0 ? path.sibling('/') : path;
    const nowhere = new ResponseOutput(new ServerResponse(raw), this.#container.host.logger);
    const standIn = new Exchange(raw, nowhere, this.#container.host, {
      type: 'REQUEST',
      method: raw.method ?? 'GET',
      path: prefix ? within.withContextPath(prefix + within.contextPath) : within,
      queries: query === undefined ? [] : [readablePairs(query, this.#container.host.limits.parameters)],
    });
    return claimsRequest(mappings, new HttpServletRequest(standIn));
  }
}

/** A URL that we would refuse may be fine by the host. So it is refused only once a mapping has claimed it. */
function parseLeniently(uri: string): RequestPath | undefined {
  if (!uri.startsWith('/')) return undefined;
  for (const spelling of [uri, uri.replace(/[%\\]/g, '%25')]) {
    try {
      return RequestPath.parse(spelling);
    } catch {
      continue;
    }
  }
  return undefined;
}

function readablePairs(query: string, limit: number): string {
  return query.split('&', Math.min(limit, query.length)).filter(isDecodable).join('&');
}

function isDecodable(text: string): boolean {
  try {
    decodeURIComponent(text);
    return !/[^ -~]/.test(text);
  } catch {
    return false;
  }
}
