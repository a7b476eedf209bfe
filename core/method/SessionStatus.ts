/** A handler takes this as a parameter to say that its controller is done with its `@SessionAttributes`. */
export class SessionStatus {
  #complete = false;

  /** Removes the attributes from the session when the handler returns. The view still gets them. */
  setComplete(): void {
    this.#complete = true;
  }

  isComplete(): boolean {
    return this.#complete;
  }
}
