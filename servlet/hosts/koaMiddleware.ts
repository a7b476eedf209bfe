import type { IncomingMessage, ServerResponse } from 'node:http';
import type { ParsedByHost } from '../../core/web/request/hostParsedBody.js';
import { containerOf, type Embeddable } from './Embeddable.js';
import { strippedMount } from '../container/embedding/Mount.js';

/** As much of Koa's context as is needed, so that the package does not depend on Koa. */
interface KoaContext {
  readonly req: IncomingMessage;
  readonly res: ServerResponse;
  readonly request: object;
  readonly originalUrl: string;
  respond?: boolean | undefined;
}

/**
 * The application as Koa middleware: `koa.use(koaMiddleware(app))`, or inside `koa-mount` for a prefix. It
 * resolves when the application has answered, so middleware further up sees the status.
 */
export function koaMiddleware(
  app: Embeddable,
): (context: KoaContext, next: () => Promise<unknown>) => Promise<void> {
  const container = containerOf(app, 'koaMiddleware');
  return async (context, next) => {
    const { req, res, originalUrl } = context;
    const target = req.url ?? '/';
    const mount = 'mountPath' in context ? strippedMount(originalUrl, target) : { prefix: '', target };
    if (!(await container.guest.claims(req, mount))) return void (await next());

    const { body, rawBody } = context.request as ParsedByHost;
    if (body !== undefined) Object.assign(req, { body, rawBody });
    context.respond = false;
    // Koa starts every response at 404.
    res.statusCode = 200;
    await container.serve(req, res, mount);
  };
}
