import { memoize } from '../../../lang/lazily.js';
import type { BeanRules, MemberRules } from './BeanRules.js';
import { Default, type Stage } from './groups.js';
import type { Rule, ValueRules } from './Rule.js';

type Filter = (rule: Rule) => boolean;

/** What one stage asks of a class. */
export interface DueRules {
  readonly members: readonly MemberRules[];
  /** Where the class's own sequence stands for `Default`, its stages. Other groups, and the cascade, do not wait for it. */
  readonly sequence: readonly (readonly MemberRules[])[] | undefined;
}

/** The rules that are due at one stage of a validation, worked out once for each class. */
export class Selection {
  static readonly first = memoize((stage: Stage) => new Selection(stage, []));

  readonly #stage: Stage;
  /** The stages that are over. A rule that also belongs to a later one is not applied again. */
  readonly #done: readonly Stage[];

  private constructor(stage: Stage, done: readonly Stage[]) {
    this.#stage = stage;
    this.#done = done;
  }

  readonly next = memoize((stage: Stage): Selection => new Selection(stage, [...this.#done, this.#stage]));

  readonly ofValue = memoize((rules: ValueRules) => narrow(rules, this.#isDue, true));

  readonly ofBean = memoize(({ members, defaultStages }: BeanRules): DueRules => {
    const select = (filter: Filter, cascades: boolean): MemberRules[] =>
      members
        .filter((member) => member.cascades || member.elements || member.rules.some(filter))
        .map((member) => ({ ...member, ...narrow(member, filter, cascades) }));
    if (!defaultStages || !this.#stage.has(Default))
      return { members: select(this.#isDue, true), sequence: undefined };

    const isAskedFor: Filter = (rule) =>
      rule.groups.some((each) => each !== Default && this.#stage.has(each));
    const stageOf = (rule: Rule): Stage | undefined => defaultStages.find((each) => belongsTo(rule, each));
    return {
      members: select((rule) => isAskedFor(rule) && this.#isDue(rule), true),
      sequence: defaultStages.map((stage) =>
        select((rule) => !isAskedFor(rule) && stageOf(rule) === stage, false),
      ),
    };
  });

  readonly #isDue: Filter = (rule) =>
    belongsTo(rule, this.#stage) && !this.#done.some((stage) => belongsTo(rule, stage));
}

/** The elements of a value that is followed as a whole are not followed again. */
function narrow({ rules, cascades, elements }: ValueRules, filter: Filter, mayCascade: boolean): ValueRules {
  return {
    rules: rules.filter(filter),
    cascades: cascades && mayCascade,
    elements: elements && narrow(elements, filter, mayCascade && !cascades),
  };
}

function belongsTo({ groups }: Rule, stage: Stage): boolean {
  return groups.some((group) => stage.has(group));
}
