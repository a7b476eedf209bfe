import { after, Pace, type Waiting } from '../../../lang/Pace.js';
import { type Awaitable, classOf, isPromiseLike } from '../../../lang/types.js';
import type { Bean } from '../../beans/BeanProperty.js';
import { beanRulesOf, type MemberRules } from './BeanRules.js';
import { type Group, runsFor, type Stage } from './groups.js';
import { elementsOf, isContainer, type Place } from './Place.js';
import type { Rule, ValueRules } from './Rule.js';
import { type Occasion, RuleJudge } from './RuleJudge.js';
import { type DueRules, Selection } from './Selection.js';
import type { Violation } from './Violation.js';

/** A value to start from, with what is asked of it. */
export type Start = readonly [Place, ValueRules];

/** What the current stage has to do with the objects of one prototype. */
interface Visit {
  readonly prototype: unknown;
  readonly due: DueRules | undefined;
  readonly holdsElements: boolean;
  /** Whether they lead on to others, and so could close a cycle. */
  readonly isBranch: boolean;
}

/** What `@Valid()` alone asks. */
export const CASCADE: ValueRules = { rules: [], cascades: true, elements: undefined };

const UNREADABLE = Symbol('unreadable');

/**
 * One validation by constraints. It goes level by level, so that no depth of nesting fills the stack, pauses as
 * `Pace` says, and ends when there is no room for more violations.
 */
export class ConstraintWalk {
  readonly #judge: RuleJudge;
  readonly #pace = new Pace();
  #selection: Selection | undefined;
  /** The elements of a list are mostly of one class. */
  #lastVisit: Visit | undefined;
  /** The branches that this stage has been to. */
  #entered = new Set<unknown>();
  #nextLevel: Place[] = [];

  constructor(occasion: Occasion) {
    this.#judge = new RuleJudge(occasion);
  }

  validate(starts: readonly Start[], groups: readonly Group[]): Awaitable<readonly Violation[]> {
    const runs = runsFor(groups);
    const waiting = this.#each(runs, (run) =>
      this.#untilFailure(run, (stage) => this.#runStage(stage, starts)),
    );
    return after(waiting, this.#judge.violations);
  }

  #runStage(stage: Stage, starts: readonly Start[]): Waiting {
    const selection = (this.#selection = this.#selection?.next(stage) ?? Selection.first(stage));
    this.#lastVisit = undefined;
    if (this.#entered.size > 0) this.#entered = new Set();
    const waiting = this.#each(starts, ([place, rules]) => this.#visitValue(place, selection.ofValue(rules)));
    return waiting ? waiting.then(() => this.#descend()) : this.#descend();
  }

  #descend(): Waiting {
    while (this.#nextLevel.length > 0) {
      const level = this.#nextLevel;
      this.#nextLevel = [];
      const waiting = this.#each(level, (place) => this.#enter(place));
      if (waiting) return waiting.then(() => this.#descend());
    }
    return undefined;
  }

  #visitFor(value: object): Visit {
    const prototype: unknown = Object.getPrototypeOf(value);
    if (this.#lastVisit && this.#lastVisit.prototype === prototype) return this.#lastVisit;
    const rules = beanRulesOf(classOf(value));
    const due = rules ? this.#selection!.ofBean(rules) : undefined;
    const holdsElements = isContainer(value);
    return (this.#lastVisit = {
      prototype,
      due,
      holdsElements,
      isBranch: holdsElements || !!rules?.cascades,
    });
  }

  /** Follows `@Valid()` into an object or a container. */
  #enter(place: Place, visit = this.#visitFor(place.value as object)): Waiting {
    if (visit.isBranch) {
      if (this.#entered.has(place.value)) return undefined;
      this.#entered.add(place.value);
    }
    const waiting = visit.due && this.#visitBean(place, visit.due);
    if (!visit.holdsElements) return waiting;
    return waiting ? waiting.then(() => this.#enterElements(place)) : this.#enterElements(place);
  }

  #enterElements(container: Place): Waiting {
    return this.#eachElement(container, (element) => {
      const { value } = element;
      if (typeof value !== 'object' || value === null) return undefined;
      const visit = this.#visitFor(value);
      if (!visit.holdsElements) return this.#enter(element, visit);
      return void (leadsOn(value) && this.#nextLevel.push(element));
    });
  }

  #visitBean(bean: Place, { members, sequence }: DueRules): Waiting {
    const waiting = this.#visitMembers(bean, members);
    if (!sequence) return waiting;
    const runSequence = (): Waiting => this.#untilFailure(sequence, (due) => this.#visitMembers(bean, due));
    return waiting ? waiting.then(runSequence) : runSequence();
  }

  #visitMembers(bean: Place, members: readonly MemberRules[]): Waiting {
    return this.#pace.repeat(members.length, (index) =>
      this.#judge.isFull ? undefined : this.#visitMember(bean, members[index]!),
    );
  }

  #visitMember(bean: Place, member: MemberRules): Waiting {
    if (member.name === undefined) return this.#applyAll(member.rules, bean, true);
    const value = this.#judge.attempt(member.read, bean.value as Bean, UNREADABLE);
    return typeof value === 'object' && isPromiseLike(value)
      ? Promise.resolve(value).then(this.#visitProperty.bind(this, bean, member))
      : this.#visitProperty(bean, member, value);
  }

  #visitProperty(outer: Place, member: MemberRules, value: unknown): Waiting {
    if (value === UNREADABLE) return undefined;
    return this.#visitValue({ outer, step: 'property', key: member.name, value }, member);
  }

  #visitValue(place: Place, { rules, cascades, elements }: ValueRules): Waiting {
    if (cascades && leadsOn(place.value)) this.#nextLevel.push(place);
    const waiting = this.#applyAll(rules, place, false);
    return elements ? this.#visitElements(waiting, place, elements) : waiting;
  }

  #visitElements(waiting: Waiting, container: Place, rules: ValueRules): Waiting {
    const visit = (): Waiting => this.#eachElement(container, (each) => this.#visitValue(each, rules));
    return waiting ? waiting.then(visit) : visit();
  }

  #applyAll(rules: readonly Rule[], place: Place, isOfClass: boolean, from = 0): Waiting {
    for (let index = from; index < rules.length && !this.#judge.isFull; index++) {
      const waiting = this.#judge.apply(rules[index]!, place, isOfClass);
      if (waiting) return waiting.then(this.#applyAll.bind(this, rules, place, isOfClass, index + 1));
    }
    return undefined;
  }

  #untilFailure<S>(stages: readonly S[], run: (stage: S) => Waiting): Waiting {
    const { violations } = this.#judge;
    const before = violations.length;
    return this.#each(stages, (stage) => (violations.length > before ? undefined : run(stage)));
  }

  #each<T>(items: readonly T[], visit: (item: T) => Waiting): Waiting {
    return this.#pace.repeat(items.length, (index) =>
      this.#judge.isFull ? undefined : visit(items[index]!),
    );
  }

  #eachElement(container: Place, visit: (element: Place) => Waiting): Waiting {
    const { count, at } = elementsOf(container);
    return this.#pace.repeat(count, (index) => (this.#judge.isFull ? undefined : visit(at(index))));
  }
}

/** A level is remembered whole, and a million leaves may each have an empty list or nothing to follow. */
function leadsOn(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  const type = classOf(value);
  if (type === Array) return (value as unknown[]).length > 0;
  return type === Set || type === Map ? (value as Set<unknown>).size > 0 : true;
}
