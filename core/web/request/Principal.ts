/** The user behind a request. A filter sets it with `request.setUserPrincipal`; extend it to carry more. */
export class Principal {
  constructor(
    readonly name: string,
    readonly roles: readonly string[] = [],
  ) {}

  getName(): string {
    return this.name;
  }
}
