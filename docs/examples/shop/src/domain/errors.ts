import { HttpStatus, ResponseStatus } from 'dispatcher-servlet';

/** Answered by an `@ExceptionHandler`: the controller's own for a page, the API's advice for JSON. */
export class TeaNotFound extends Error {
  constructor(readonly id: number) {
    super(`There is no tea number ${id}.`);
  }
}

/** Answered by advice: a redirect with a flash message for a page, a problem detail for JSON. */
export class OutOfStock extends Error {
  constructor(
    readonly teaId: number,
    readonly available: number,
  ) {
    super(`Only ${available} left.`);
  }
}

/** No handler knows it, so the `ResponseStatusExceptionResolver` reads the status off its class. */
@ResponseStatus(HttpStatus.GONE)
export class TeaDiscontinued extends Error {}

/** Nothing else knows it, so the `SimpleMappingExceptionResolver` finds its page in a table. */
export class CarrierUnavailable extends Error {}

/** Only ever a cause. The shop's own `ThrottleResolver` finds it, whatever it is wrapped in. */
export class Throttled extends Error {
  constructor(readonly seconds: number) {
    super(`Wait ${seconds} seconds`);
  }
}
