import { after, Pace, type Waiting } from '../../../lang/Pace.js';
import { type Awaitable, classOf, isPromiseLike } from '../../../lang/types.js';
import type { Bean } from '../../beans/BeanProperty.js';
import { type BeanRules, beanRulesOf, type MemberRules } from './BeanRules.js';
import { Default, type Group, runsFor, type Stage } from './groups.js';
import { elementsOf, isContainer, type Place } from './Place.js';
import type { Rule, ValueRules } from './Rule.js';
import { type Occasion, RuleJudge } from './RuleJudge.js';
import type { Violation } from './Violation.js';

/** A value to start from, with what is asked of it. */
export type Start = readonly [Place, ValueRules];

type Selection = (rule: Rule) => boolean;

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
  /** The stages that are over. A rule that also belongs to a later one is not applied again. */
  readonly #done: Stage[] = [];
  #stage: Stage = new Set();
  /** The objects of this stage that lead on to others, and so could close a cycle. */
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
    if (this.#stage.size > 0) this.#done.push(this.#stage);
    this.#stage = stage;
    this.#entered = new Set();
    const waiting = this.#each(starts, ([place, rules]) => this.#visitValue(place, rules, this.#isDue, true));
    return waiting ? waiting.then(() => this.#descend()) : this.#descend();
  }

  readonly #isDue: Selection = (rule) =>
    belongsTo(rule, this.#stage) && !this.#done.some((stage) => belongsTo(rule, stage));

  #descend(): Waiting {
    while (this.#nextLevel.length > 0) {
      const level = this.#nextLevel;
      this.#nextLevel = [];
      const waiting = this.#each(level, (place) => this.#enter(place));
      if (waiting) return waiting.then(() => this.#descend());
    }
    return undefined;
  }

  /** Follows `@Valid()` into an object or a container. */
  #enter(place: Place): Waiting {
    const { value } = place;
    if (typeof value !== 'object' || value === null) return undefined;
    const rules = beanRulesOf(classOf(value));
    const holdsElements = isContainer(value);
    if (holdsElements || rules?.cascades) {
      if (this.#entered.has(value)) return undefined;
      this.#entered.add(value);
    }
    const waiting = rules ? this.#visitBean(place, rules) : undefined;
    if (!holdsElements) return waiting;
    const visitElements = (): Waiting =>
      this.#eachElement(place, (element) =>
        isContainer(element.value)
          ? void (leadsOn(element.value) && this.#nextLevel.push(element))
          : this.#enter(element),
      );
    return waiting ? waiting.then(visitElements) : visitElements();
  }

  #visitBean(place: Place, { members, defaultStages }: BeanRules): Waiting {
    const visit = (selection: Selection, cascades: boolean): Waiting =>
      this.#each(members, (member) => this.#visitMember(place, member, selection, cascades));
    if (!defaultStages || !this.#stage.has(Default)) return visit(this.#isDue, true);

    // The class's own sequence stands for Default. Other groups, and the cascade, do not wait for it.
    const isAskedFor: Selection = (rule) =>
      rule.groups.some((each) => each !== Default && this.#stage.has(each));
    const runSequence = (): Waiting =>
      this.#untilFailure(defaultStages, (stage) =>
        visit(
          (rule) => !isAskedFor(rule) && defaultStages.find((each) => belongsTo(rule, each)) === stage,
          false,
        ),
      );
    const waiting = visit((rule) => isAskedFor(rule) && this.#isDue(rule), true);
    return waiting ? waiting.then(runSequence) : runSequence();
  }

  #visitMember(bean: Place, member: MemberRules, selection: Selection, cascades: boolean): Waiting {
    if (member.name === undefined) return this.#applyAll(member.rules, bean, selection, true);
    if (!member.cascades && !member.elements && !member.rules.some(selection)) return undefined;
    const visit = (value: unknown): Waiting =>
      value === UNREADABLE
        ? undefined
        : this.#visitValue(
            { outer: bean, step: 'property', key: member.name, value },
            member,
            selection,
            cascades,
          );
    const value = this.#judge.attempt(() => member.read(bean.value as Bean), UNREADABLE);
    return isPromiseLike(value) ? Promise.resolve(value).then(visit) : visit(value);
  }

  #visitValue(place: Place, rules: ValueRules, selection: Selection, cascades: boolean): Waiting {
    if (cascades && rules.cascades && leadsOn(place.value)) this.#nextLevel.push(place);
    const waiting = this.#applyAll(rules.rules, place, selection, false);
    const { elements } = rules;
    if (!elements) return waiting;
    const visitElements = (): Waiting =>
      this.#eachElement(place, (each) =>
        this.#visitValue(each, elements, selection, cascades && !rules.cascades),
      );
    return waiting ? waiting.then(visitElements) : visitElements();
  }

  #applyAll(rules: readonly Rule[], place: Place, selection: Selection, isOfClass: boolean): Waiting {
    return this.#each(rules, (rule) =>
      selection(rule) ? this.#judge.apply(rule, place, isOfClass) : undefined,
    );
  }

  #untilFailure(stages: readonly Stage[], run: (stage: Stage) => Waiting): Waiting {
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

function belongsTo({ groups }: Rule, stage: Stage): boolean {
  for (const group of groups) if (stage.has(group)) return true;
  return false;
}
