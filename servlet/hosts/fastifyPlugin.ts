import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { ConfigurationError } from '../../core/lang/ConfigurationError.js';
import { containerOf, type Embeddable } from './Embeddable.js';
import { mountAt } from '../container/embedding/Mount.js';

/** As much of Fastify as is needed, so that the package does not depend on it. */
interface Fastify {
  addHook(
    name: 'preParsing',
    hook: (request: { raw: IncomingMessage }, reply: Reply) => Promise<void>,
  ): unknown;
}

interface Reply {
  readonly raw: ServerResponse;
  getHeaders(): OutgoingHttpHeaders;
  hijack(): unknown;
}

/**
 * The application as a Fastify plugin: `fastify.register(fastifyPlugin(app), { prefix: '/api' })`. It is offered
 * each request after all `onRequest` hooks and before the body is parsed, and it adds no route.
 */
export function fastifyPlugin(
  app: Embeddable,
): (fastify: object, options: { prefix?: string }) => Promise<void> {
  const container = containerOf(app, 'fastifyPlugin');

  const plugin = async (fastify: object, options: { prefix?: string }): Promise<void> => {
    // The hooks of an inner scope run only for that scope's own routes, so the application would never be asked.
    if ('addHook' in Object.getPrototypeOf(fastify)) {
      throw new ConfigurationError(
        'DS_INVALID_HOST',
        'fastifyPlugin(…) is registered inside another plugin. Register it on the root instance, with { prefix }.',
      );
    }
    const prefix = `/${options.prefix ?? ''}`.replace(/^\/+/, '/').replace(/\/$/, '');
    (fastify as Fastify).addHook('preParsing', async ({ raw }, reply) => {
      const mount = mountAt(prefix, raw.url ?? '/');
      if (!mount || !(await container.guest.claims(raw, mount))) return;

      // Fastify keeps what earlier hooks have set, such as CORS headers, apart from Node's response.
      for (const [name, value] of Object.entries(reply.getHeaders())) {
        if (value !== undefined) reply.raw.setHeader(name, value);
      }
      reply.hijack();
      await container.serve(raw, reply.raw, mount);
    });
  };
  return Object.assign(plugin, {
    [Symbol.for('skip-override')]: true,
    [Symbol.for('fastify.display-name')]: 'dispatcher-servlet',
  });
}
