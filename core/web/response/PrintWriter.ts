import type { HttpServletResponse } from '../HttpServletResponse.js';

/** Writes text to a response, in the response's charset. A handler can take it as a parameter. */
export class PrintWriter {
  #response: HttpServletResponse | null;

  /** @internal */
  constructor(response: HttpServletResponse) {
    this.#response = response;
  }

  write(text: string): void {
    this.#response?.write(String(text));
  }

  print(value: unknown): void {
    this.write(String(value));
  }

  println(value: unknown = ''): void {
    this.write(`${String(value)}\n`);
  }

  append(text: string): this {
    this.write(text);
    return this;
  }

  /** Commits the response and sends what has been written. */
  flush(): void {
    this.#response?.flushBuffer();
  }

  /** Declares the response complete. Later writes are ignored. */
  close(): void {
    this.#response?.close();
  }

  /** @internal Another answer has taken the place of this writer's, so whatever it still writes is dropped. */
  detach(): void {
    this.#response = null;
  }
}
