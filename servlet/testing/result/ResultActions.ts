import { AssertionError } from 'node:assert';
import type { MvcResult } from './MvcResult.js';

/** Fails by throwing or by returning false. It may be async, and may use any assertion library. */
export type ResultMatcher = (result: MvcResult) => unknown;

/** Does something with a result, such as printing it. */
export type ResultHandler = (result: MvcResult) => unknown;

/** A request under way, with the expectations on it. Awaiting it gives the result, or throws the first failure. */
export class ResultActions implements PromiseLike<MvcResult> {
  readonly #result: Promise<MvcResult>;

  /** @internal */
  constructor(result: Promise<MvcResult>) {
    this.#result = result;
  }

  andExpect(matcher: ResultMatcher): ResultActions {
    return this.andExpectAll(matcher);
  }

  /** Tries every one, and reports all that fail together. */
  andExpectAll(...matchers: ResultMatcher[]): ResultActions {
    if (matchers.some((matcher) => typeof matcher !== 'function'))
      throw new TypeError('An expectation is unfinished. Write status().isOk(), not status().');
    // By the time that the answer is there, the test's own line has left the stack.
    const site = new Error();
    return new ResultActions(this.#result.then((result) => verify(result, matchers, site)));
  }

  andDo(handler: ResultHandler): ResultActions {
    return this.andExpectAll(async (result) => void (await handler(result)));
  }

  andReturn(): Promise<MvcResult> {
    return this.#result;
  }

  then<A = MvcResult, B = never>(
    onFulfilled?: ((result: MvcResult) => A | PromiseLike<A>) | null,
    onRejected?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    return this.#result.then(onFulfilled, onRejected);
  }
}

async function verify(
  result: MvcResult,
  matchers: readonly ResultMatcher[],
  site: Error,
): Promise<MvcResult> {
  const failures: unknown[] = [];
  for (const matcher of matchers) {
    try {
      const outcome = await matcher(result);
      if (outcome === false) failures.push(new AssertionError({ message: `Expected ${matcher} to hold` }));
      // `status().isOk` without its parentheses gives the matcher instead of running it, and would always pass.
      if (typeof outcome === 'function')
        failures.push(new TypeError('An expectation lacks its parentheses, as in status().isOk().'));
    } catch (failure) {
      failures.push(failure);
    }
  }
  if (failures.length === 0) return result;

  const [first] = failures;
  if (failures.length === 1 && !(first instanceof AssertionError)) throw first;
  const messages = failures.map((failure) => (failure instanceof Error ? failure.message : String(failure)));
  const error = new AssertionError({ message: `${messages.join('\n')}\n\n${result}\n` });
  if (first instanceof AssertionError)
    Object.assign(error, { actual: first.actual, expected: first.expected });
  const frames = site.stack?.split('\n').filter((line) => /^\s+at (?!ResultActions\.)/.test(line)) ?? [];
  error.stack = [`${error.name}: ${error.message}`, ...frames].join('\n');
  throw error;
}
