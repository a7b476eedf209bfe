/** What the hosts pass after the request, all in one shape. */
interface HostArgument {
  /** Bun's server. */
  readonly requestIP?: (request: Request) => { address: string; port: number } | null;
  /** Deno's info. */
  readonly remoteAddr?: { readonly hostname?: string; readonly port?: number };
  /** The bindings of Hono's server for Node. */
  readonly incoming?: { readonly url?: string; readonly socket?: Peer };
  /** Hono's context, whose `env` is one of the three. */
  readonly env?: HostArgument;
  readonly req?: { readonly raw?: Request };
}

export interface Peer {
  readonly remoteAddress?: string | undefined;
  readonly remotePort?: number | undefined;
}

export interface HostFacts extends Peer {
  /** The URL before a mount cut its prefix off. */
  readonly originalUrl: string | undefined;
}

/** What a host knows and a `Request` cannot say. */
export function readHostArgument(request: Request, argument: unknown): HostFacts {
  const given = (argument ?? {}) as HostArgument;
  const original = given.req?.raw;
  const host = (original ? given.env : given) ?? {};
  const { remoteAddress, remotePort } = peerOf(host, original ?? request);
  return { remoteAddress, remotePort, originalUrl: original?.url ?? host.incoming?.url };
}

function peerOf(host: HostArgument, request: Request): Peer {
  if (typeof host.requestIP === 'function') {
    const peer = host.requestIP(request);
    return { remoteAddress: peer?.address, remotePort: peer?.port };
  }
  const { incoming, remoteAddr } = host;
  return incoming?.socket ?? { remoteAddress: remoteAddr?.hostname, remotePort: remoteAddr?.port };
}
