import type { Configuration } from './cases.js';

/** Sets Spring to our two defaults that differ from Boot's: `SameSite=Lax`, and no session id in a URL. */
export function withOurSessionCookie(configuration: Configuration): Configuration {
  const properties = {
    'server.servlet.session.cookie.same-site': 'lax',
    'server.servlet.session.tracking-modes': 'cookie',
    ...configuration.properties,
  };
  return { ...configuration, name: `${configuration.name}Lax`, properties };
}

export const showsMessages: Configuration = {
  name: 'messages',
  properties: { 'spring.web.error.include-message': 'always' },
  options: { error: { includeMessage: 'always' } },
};
