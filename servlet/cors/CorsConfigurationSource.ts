import type { HttpServletRequest } from '../../core/web/HttpServletRequest.js';
import { spellingsOf } from '../pattern/pathSpellings.js';
import type { PathPattern } from '../pattern/PathPattern.js';
import { parseRoute } from '../pattern/parseRoute.js';
import type { CorsConfiguration } from './CorsConfiguration.js';

/** Chooses the policy for a request. A handler that has this method supplies its own. */
export interface CorsConfigurationSource {
  /** Nothing means that CORS is not handled: the request is served, and a browser hides the answer. */
  getCorsConfiguration(request: HttpServletRequest): CorsConfiguration | null | undefined;
}

/** Chooses by path. The first pattern that matches wins, however general it is. */
export class UrlBasedCorsConfigurationSource implements CorsConfigurationSource {
  readonly #entries = new Map<string, { pattern: PathPattern; config: CorsConfiguration }>();

  registerCorsConfiguration(pathPattern: string, config: CorsConfiguration): void {
    const place = `The CORS mapping "${pathPattern}"`;
    this.#entries.set(pathPattern, {
      pattern: parseRoute(pathPattern, place),
      config: config.validate(place),
    });
  }

  getCorsConfiguration(request: HttpServletRequest): CorsConfiguration | null {
    const spellings = spellingsOf(request);
    for (const { pattern, config } of this.#entries.values()) {
      if (spellings.some((segments) => pattern.matches(segments))) return config;
    }
    return null;
  }
}
