import { entriesOf, type MapLike } from '../lang/types.js';
import { HttpStatus, type HttpStatusCode } from './HttpStatus.js';

/**
 * An error body in the form of RFC 9457. Returned from a handler, it sets the response's status and is sent
 * as `application/problem+json`. The fields of a subclass are written beside the standard ones.
 */
export class ProblemDetail {
  type: string | undefined;
  title: string | undefined;
  status: number;
  detail: string | undefined;
  instance: string | undefined;
  #properties: Map<string, unknown> | null = null;

  /** Takes a status, or a problem to copy. */
  constructor(source: HttpStatusCode | ProblemDetail = 500) {
    if (source instanceof ProblemDetail) {
      ({ type: this.type, title: this.title, detail: this.detail, instance: this.instance } = source);
      this.setProperties(source.#properties);
    }
    this.status = source instanceof ProblemDetail ? source.status : HttpStatus.valueOf(source).value();
  }

  static forStatus(status: HttpStatusCode): ProblemDetail {
    return new ProblemDetail(status);
  }

  static forStatusAndDetail(status: HttpStatusCode, detail: string | null | undefined): ProblemDetail {
    const problem = new ProblemDetail(status);
    problem.setDetail(detail);
    return problem;
  }

  getType(): string | null {
    return this.type ?? null;
  }

  setType(type: URL | string | null): void {
    this.type = type?.toString();
  }

  /** The status's reason phrase, until a title is set. */
  getTitle(): string | null {
    return this.title ?? HttpStatus.resolve(this.status)?.getReasonPhrase() ?? null;
  }

  setTitle(title: string | null): void {
    this.title = title ?? undefined;
  }

  getStatus(): number {
    return this.status;
  }

  setStatus(status: HttpStatusCode): void {
    this.status = HttpStatus.valueOf(status).value();
  }

  getDetail(): string | null {
    return this.detail ?? null;
  }

  setDetail(detail: string | null | undefined): void {
    this.detail = detail ?? undefined;
  }

  getInstance(): string | null {
    return this.instance ?? null;
  }

  setInstance(instance: URL | string | null): void {
    this.instance = instance?.toString();
  }

  getProperties(): Map<string, unknown> | null {
    return this.#properties;
  }

  /** Adds a member of your own, written at the top level of the body. */
  setProperty(name: string, value: unknown): void {
    (this.#properties ??= new Map()).set(name, value);
  }

  setProperties(properties: MapLike | null): void {
    this.#properties = properties && new Map(entriesOf(properties));
  }

  toJSON(): Record<string, unknown> {
    const members: Record<string, unknown> = { ...(this as object) };
    members.title = this.getTitle() || undefined;
    members.detail = this.detail || undefined;
    return this.#properties ? { ...members, ...Object.fromEntries(this.#properties) } : members;
  }

  toString(): string {
    const { type = null, status, detail = null, instance = null } = this;
    const properties =
      this.#properties && `{${Array.from(this.#properties, ([k, v]) => `${k}=${v}`).join(', ')}}`;
    return (
      `${this.constructor.name}[type='${type}', title='${this.getTitle()}', status=${status}, ` +
      `detail='${detail}', instance='${instance}', properties='${properties}']`
    );
  }
}
