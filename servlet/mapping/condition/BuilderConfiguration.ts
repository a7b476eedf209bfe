import type { ContentNegotiationManager } from '../../../core/accept/ContentNegotiationManager.js';

/** What the conditions of one handler mapping share. They read it on each request, so a change reaches them all. */
export class BuilderConfiguration {
  #contentNegotiationManager: ContentNegotiationManager | null = null;
  #trailingSlashMatch = false;
  #suffixPatternMatch = false;
  #registeredSuffixPatternMatch = false;

  /** Tells `produces` what the client accepts. Without one, `Accept` does. */
  setContentNegotiationManager(manager: ContentNegotiationManager | null): void {
    this.#contentNegotiationManager = manager;
  }

  getContentNegotiationManager(): ContentNegotiationManager | null {
    return this.#contentNegotiationManager;
  }

  /** Whether `/users` also takes `/users/`. */
  setTrailingSlashMatch(match: boolean): void {
    this.#trailingSlashMatch = match;
  }

  useTrailingSlashMatch(): boolean {
    return this.#trailingSlashMatch;
  }

  /** Whether `/users` also takes `/users.json`. */
  setSuffixPatternMatch(match: boolean): void {
    this.#suffixPatternMatch = match;
  }

  useSuffixPatternMatch(): boolean {
    return this.#suffixPatternMatch || this.#registeredSuffixPatternMatch;
  }

  /** The same, but only for the extensions that the negotiation manager has a media type for. */
  setRegisteredSuffixPatternMatch(match: boolean): void {
    this.#registeredSuffixPatternMatch = match;
  }

  useRegisteredSuffixPatternMatch(): boolean {
    return this.#registeredSuffixPatternMatch;
  }
}
