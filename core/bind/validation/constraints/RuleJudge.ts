import { memoize } from '../../../lang/lazily.js';
import type { Locale } from '../../../lang/Locale.js';
import { Pace, type Waiting } from '../../../lang/Pace.js';
import { andThen, type Awaitable, isPromiseLike } from '../../../lang/types.js';
import { ErrorBudget } from '../ErrorBudget.js';
import { requireTooLongToMatch, TOO_LONG_TO_MATCH } from '../tooLongToMatch.js';
import type { ConstraintSupport } from './ConstraintSupport.js';
import { interpolate } from './messages/interpolate.js';
import { authorshipTest } from './messages/authorshipTest.js';
import { pathOf, type Place, stepsTo } from './Place.js';
import type { Rule } from './Rule.js';
import { ValidatorInstances } from './ValidatorInstances.js';
import type { Violation } from './Violation.js';
import { type Complaint, ViolationCollector } from './ViolationCollector.js';

/** The circumstances of one validation. */
export interface Occasion {
  readonly support: ConstraintSupport;
  readonly locale: () => Locale;
  /**
   * The target lacks a value that its type demands, and is refused whatever the constraints say. A getter or a
   * validator that trusts the type may then throw a `TypeError`, which is passed over.
   */
  readonly isIncomplete?: boolean;
}

type Report = (rule: Rule, complaint: Complaint) => void;

/** Applies rules to values, and keeps the violations until they are as many as one request may cause. */
export class RuleJudge {
  readonly violations: Violation[] = [];
  readonly #occasion: Occasion;
  readonly #budget = new ErrorBudget();
  readonly #authorshipTestFor = memoize((subject: Place) => authorshipTest(subject.value));

  constructor(occasion: Occasion) {
    this.#occasion = occasion;
  }

  get isFull(): boolean {
    return this.#budget.isSpentAt(this.violations.length);
  }

  apply(rule: Rule, subject: Place, isOfClass: boolean): Waiting {
    if (verdictOf(rule, subject) === true) return undefined;
    return this.#run(rule, subject, this.#add.bind(this, subject, isOfClass));
  }

  /** Runs code of the application. */
  attempt<A, T>(action: (argument: A) => Awaitable<T>, argument: A, otherwise: T): Awaitable<T> {
    if (!this.#occasion.isIncomplete) return action(argument);
    const excuse = (error: unknown): T => {
      if (error instanceof TypeError) return otherwise;
      throw error;
    };
    try {
      const outcome = action(argument);
      return isPromiseLike(outcome) ? outcome.then(undefined, excuse) : outcome;
    } catch (error) {
      return excuse(error);
    }
  }

  #run(rule: Rule, subject: Place, report: Report): Waiting {
    const { parts, reportsAsOne } = rule;
    if (parts.length === 0) return this.#runOwn(rule, subject, report);
    let hasFailed = false;
    const reportPart: Report = reportsAsOne ? () => void (hasFailed = true) : report;
    const waiting = Pace.UNBROKEN.repeat(parts.length, (index) =>
      hasFailed ? undefined : this.#run(parts[index]!, subject, reportPart),
    );
    const conclude = (): Waiting =>
      hasFailed ? void report(rule, standardComplaint(rule, subject)) : this.#runOwn(rule, subject, report);
    return waiting ? waiting.then(conclude) : conclude();
  }

  #runOwn(rule: Rule, subject: Place, report: Report): Waiting {
    const own = verdictOf(rule, subject);
    if (own === false && !this.#occasion.support.excuses?.(rule.code, subject.value))
      report(rule, standardComplaint(rule, subject));
    if (own === TOO_LONG_TO_MATCH) report(rule, { ...standardComplaint(rule, subject), template: own });
    if (!rule.validatedBy) return undefined;

    const context = new ViolationCollector(rule, subject);
    const verdict = andThen(ValidatorInstances.of(this.#occasion.support).get(rule), (validator) =>
      this.attempt((value) => validator.isValid(value, context), subject.value ?? null, true),
    );
    const note = (isValid: boolean): undefined => {
      if (!isValid) for (const complaint of context.complaints()) report(rule, complaint);
    };
    return isPromiseLike(verdict) ? Promise.resolve(verdict).then(note) : note(verdict);
  }

  #add(subject: Place, isOfClass: boolean, rule: Rule, { place, template, parameters }: Complaint): void {
    if (this.isFull) return;
    const { support, locale } = this.#occasion;
    const isOwn = template === rule.message;
    const message =
      isOwn || this.#authorshipTestFor(subject)(template)
        ? interpolate(template, {
            attributes: { ...rule.attributes, ...parameters },
            findMessage: (key) => support.findMessage(key, locale()),
            expressions: isOwn ? { validatedValue: subject.value ?? null, locale } : undefined,
          })
        : template;
    this.#budget.spend(pathOf(stepsTo(place)), place.value, message);
    this.violations.push({ rule, subject, place, isOfClass, template, message });
  }
}

/** Nothing for a rule that has no test of its own. */
function verdictOf({ test }: Rule, { value }: Place): boolean | typeof TOO_LONG_TO_MATCH | undefined {
  try {
    return test?.(value);
  } catch (error) {
    requireTooLongToMatch(error, value);
    return TOO_LONG_TO_MATCH;
  }
}

function standardComplaint(rule: Rule, place: Place): Complaint {
  return { place, template: rule.message, parameters: undefined };
}
