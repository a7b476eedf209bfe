import type { Answer, Case, Configuration } from './cases.js';

export const OUR_COOKIE = "Boot's `same-site` or `tracking-modes` set to our default";

/** Sets Spring to our two defaults that differ from Boot's: `SameSite=Lax`, and no session id in a URL. */
export function withOurSessionCookie(configuration: Configuration): Configuration {
  const properties = {
    'server.servlet.session.cookie.same-site': 'lax',
    'server.servlet.session.tracking-modes': 'cookie',
    ...configuration.properties,
  };
  return { ...configuration, name: `${configuration.name}Lax`, properties, concession: OUR_COOKIE };
}

export const showsMessages: Configuration = {
  name: 'messages',
  properties: { 'spring.web.error.include-message': 'always' },
  options: { error: { includeMessage: 'always' } },
};

export const BOOTS_COOKIE = "our `sameSite` set to Boot's default";

/** Whether a case could have been answered otherwise under other settings for the session's cookie and tracking. */
export function showsSessionSettings({ requests }: Case, answers: readonly Answer[]): boolean {
  return (
    requests.some(({ target }) => /;jsessionid=/i.test(target)) ||
    answers.some(({ headers }) => /JSESSIONID=/.test(String(headers['set-cookie'])))
  );
}
