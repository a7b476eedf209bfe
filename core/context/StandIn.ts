import type { Class } from '../lang/types.js';

/** These return nothing, so a call can be made later. */
const COMMAND = /^(set|register|unregister|detect)[A-Z]/;

/** What is injected for a bean that is made after the components. From `resolve` on, it passes each use to that bean. */
export class StandIn {
  readonly proxy: object;
  readonly #commands: [method: string, args: unknown[]][] = [];
  #bean: object | undefined;

  constructor(type: Class, tooEarly: (member: string) => Error) {
    const shell = Object.create(type.prototype) as object;
    const call = (method: string, args: unknown[]): unknown => {
      if (this.#bean) return Reflect.apply(Reflect.get(this.#bean, method), this.#bean, args);
      if (!COMMAND.test(method)) throw tooEarly(`${method}()`);
      return void this.#commands.push([method, args]);
    };
    this.proxy = new Proxy(shell, {
      get: (_, key) => {
        const value: unknown = Reflect.get(this.#bean ?? shell, key);
        if (typeof value !== 'function' || key === 'constructor' || typeof key !== 'string') return value;
        return (...args: unknown[]) => call(key, args);
      },
      set: (_, key, value) => {
        if (!this.#bean) throw tooEarly(String(key));
        return Reflect.set(this.#bean, key, value);
      },
      has: (_, key) => key in (this.#bean ?? shell),
      getPrototypeOf: () => Reflect.getPrototypeOf(this.#bean ?? shell),
    });
  }

  resolve(bean: object): void {
    this.#bean = bean;
    for (const [method, args] of this.#commands.splice(0))
      Reflect.apply(Reflect.get(bean, method), bean, args);
  }
}
