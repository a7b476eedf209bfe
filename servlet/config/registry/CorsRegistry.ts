import { CorsConfiguration } from '../../cors/CorsConfiguration.js';

/** The policy for one path pattern. It starts out allowing any origin and header, and GET, HEAD and POST. */
export class CorsRegistration {
  #config = new CorsConfiguration().applyPermitDefaultValues();

  allowedOrigins(...origins: string[]): this {
    this.#config.setAllowedOrigins(origins);
    return this;
  }

  /** Such as `https://*.shop.example` or `http://localhost:[*]`. */
  allowedOriginPatterns(...patterns: string[]): this {
    this.#config.setAllowedOriginPatterns(patterns);
    return this;
  }

  allowedMethods(...methods: string[]): this {
    this.#config.setAllowedMethods(methods);
    return this;
  }

  allowedHeaders(...headers: string[]): this {
    this.#config.setAllowedHeaders(headers);
    return this;
  }

  exposedHeaders(...headers: string[]): this {
    this.#config.setExposedHeaders(headers);
    return this;
  }

  /** Whether the browser may send cookies. It needs origins or origin patterns. */
  allowCredentials(allow: boolean): this {
    this.#config.setAllowCredentials(allow);
    return this;
  }

  allowPrivateNetwork(allow: boolean): this {
    this.#config.setAllowPrivateNetwork(allow);
    return this;
  }

  /** For how many seconds a browser may remember a preflight. By default 1800. */
  maxAge(seconds: number): this {
    this.#config.setMaxAge(seconds);
    return this;
  }

  combine(other: CorsConfiguration): this {
    this.#config = this.#config.combine(other);
    return this;
  }

  getCorsConfiguration(): CorsConfiguration {
    return this.#config;
  }
}

/** Collects the CORS policies of controllers, view controllers and static resources. */
export class CorsRegistry {
  readonly #registrations = new Map<string, CorsRegistration>();

  /** The first pattern that matches a request wins, so add the narrow ones first. */
  addMapping(pathPattern: string): CorsRegistration {
    const registration = new CorsRegistration();
    this.#registrations.set(pathPattern, registration);
    return registration;
  }

  /** The policies by their path patterns. */
  getCorsConfigurations(): Map<string, CorsConfiguration> {
    return new Map([...this.#registrations].map(([pattern, each]) => [pattern, each.getCorsConfiguration()]));
  }
}
