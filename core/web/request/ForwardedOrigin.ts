/** Where a proxy says that a request was sent to, and from. */
export interface ForwardedOrigin {
  readonly scheme: string;
  readonly host: string;
  readonly port: number;
  /** Undefined when the proxy did not say. */
  readonly client: string | undefined;
}

export const FORWARDED_HEADERS: readonly string[] = [
  'forwarded',
  'x-forwarded-for',
  'x-forwarded-host',
  'x-forwarded-port',
  'x-forwarded-prefix',
  'x-forwarded-proto',
  'x-forwarded-ssl',
];

export function isSecureScheme(scheme: string): boolean {
  return scheme === 'https' || scheme === 'wss';
}
