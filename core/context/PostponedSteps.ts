/** The setters and start-up methods of beans that depend on something which is completed after the components. */
export class PostponedSteps {
  readonly #isIncomplete: (dependency: unknown) => boolean;
  readonly #mayWait: (bean: object) => boolean;
  readonly #waiting = new Set<unknown>();
  readonly #steps: (() => unknown)[] = [];

  constructor(
    isIncomplete: (dependency: unknown) => boolean = () => false,
    mayWait: (bean: object) => boolean = () => true,
  ) {
    this.#isIncomplete = isIncomplete;
    this.#mayWait = mayWait;
  }

  /** A bean waits from the moment that it is given something incomplete, or another bean that waits. */
  note(bean: object, dependencies: readonly unknown[]): void {
    const mustWait = dependencies.some((each) => this.#waiting.has(each) || this.#isIncomplete(each));
    if (mustWait && this.#mayWait(bean)) this.#waiting.add(bean);
  }

  /** Takes a step now, unless the bean waits. */
  async take(bean: object, step: () => unknown): Promise<void> {
    if (this.#waiting.has(bean)) this.#steps.push(step);
    else await step();
  }

  /** Takes the steps that have waited, in their order. */
  async run(): Promise<void> {
    this.#waiting.clear();
    for (const step of this.#steps.splice(0)) await step();
  }
}
