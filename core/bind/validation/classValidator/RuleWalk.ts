import type { ValidationArguments, ValidatorConstraintInterface } from 'class-validator';
import { ConfigurationError } from '../../../lang/ConfigurationError.js';
import {
  andThen,
  type Awaitable,
  type Class,
  classOf,
  isPlainObject,
  isPromiseLike,
} from '../../../lang/types.js';
import { BeanType } from '../../beans/BeanType.js';
import { factsOf } from '../../type/TypeDescriptor.js';
import { readProperty } from '../../beans/readProperty.js';
import { Pace, type Waiting } from '../../../lang/Pace.js';
import { type BindingResult, recorderOf } from '../BindingResult.js';
import type { ErrorRecorder } from '../ErrorRecorder.js';
import { requireTooLongToMatch, TOO_LONG_TO_MATCH } from '../tooLongToMatch.js';
import { missing, translate } from './constraintNames.js';
import { type Check, type DecoratedField, decoratedFieldsOf, type Rule } from './DecoratedField.js';

type Bean = Record<string, unknown>;
/** The message of each check that a field has failed, by its name. */
type Failures = Map<string, string>;

/**
 * One validation of a target by class-validator's decorators. The package's own `validate` makes an error object
 * for every field, valid or not, and cannot be stopped. This runs the same constraints one after another, and
 * ends when the result is full.
 */
export class RuleWalk {
  readonly #result: BindingResult;
  readonly #recorder: ErrorRecorder;
  readonly #groups: readonly string[];
  readonly #pace = new Pace();
  readonly #path: PropertyKey[] = [];
  readonly #fields = new Map<Class, readonly DecoratedField[]>();
  /** The package looks each of these up in a list, or in the application's container. */
  readonly #validators = new Map<Check, ValidatorConstraintInterface>();
  #failures: Failures | undefined;

  constructor(result: BindingResult, groups: readonly string[]) {
    this.#result = result;
    this.#recorder = recorderOf(result);
    this.#groups = groups;
  }

  /** Goes through lists, sets, maps and plain objects to the instances in them. */
  start(target: unknown): Waiting {
    if (typeof target !== 'object' || target === null) return undefined;
    const members = membersOf(target) ?? (isPlainObject(target) ? Object.values(target) : undefined);
    if (!members) return this.#visitBean(target as Bean);
    const keys =
      target instanceof Map ? [...target.keys()] : isPlainObject(target) ? Object.keys(target) : undefined;
    return this.#pace.repeat(members.length, (index) =>
      this.#at(keys ? String(keys[index]) : index, () => this.start(members[index])),
    );
  }

  #at(key: PropertyKey, visit: () => Waiting): Waiting {
    if (this.#recorder.isFull) return undefined;
    this.#path.push(key);
    return visit()?.then(() => void this.#path.pop()) ?? void this.#path.pop();
  }

  #visitBean(bean: Bean): Waiting {
    const type = classOf(bean);
    let fields = this.#fields.get(type);
    if (!fields) this.#fields.set(type, (fields = decoratedFieldsOf(type, this.#groups)));
    return this.#pace.repeat(fields.length, (index) => {
      const field = fields[index]!;
      const value = bean[field.name];
      return this.#at(field.name, () =>
        field.isAwaited && value instanceof Promise
          ? value.then((awaited) => this.#visitField(bean, field, awaited))
          : this.#visitField(bean, field, value),
      );
    });
  }

  #visitField(bean: Bean, field: DecoratedField, value: unknown): Waiting {
    if (!allHold(field.conditions, bean, value)) return undefined;
    const { checks } = field;
    const waiting = this.#pace.repeat(checks.length, (index) => this.#check(checks[index]!, bean, value));
    return waiting
      ? waiting.then(() => this.#conclude(bean, field, value))
      : this.#conclude(bean, field, value);
  }

  #check(check: Check, bean: Bean, value: unknown): Waiting {
    const { rule, constraint } = check;
    if (rule.validateIf && !rule.validateIf(bean, value)) return undefined;
    let validator = this.#validators.get(check);
    if (!validator) this.#validators.set(check, (validator = constraint.instance));

    const args = argumentsOf(rule, bean, value);
    const members = rule.each ? membersOf(value) : undefined;
    let verdict: Awaitable<boolean>;
    try {
      verdict = members ? this.#allPass(validator, members, args) : validator.validate(value, args);
    } catch (error) {
      return this.#failAsTooLong(check, value, error);
    }
    if (verdict === true) return undefined;
    const note = (isValid: boolean): undefined => {
      if (isValid) return;
      const message = rule.message || validator.defaultMessage?.(args);
      (this.#failures ??= new Map()).set(constraint.name || rule.type, fillIn(message, args));
    };
    if (!isPromiseLike(verdict)) return note(verdict);
    return Promise.resolve(verdict).then(note, (error) => this.#failAsTooLong(check, value, error));
  }

  #failAsTooLong({ rule, constraint }: Check, value: unknown, error: unknown): undefined {
    requireTooLongToMatch(error, value);
    (this.#failures ??= new Map()).set(constraint.name || rule.type, TOO_LONG_TO_MATCH);
  }

  #allPass(
    validator: ValidatorConstraintInterface,
    members: unknown[],
    args: ValidationArguments,
  ): Awaitable<boolean> {
    let passes = true;
    const waiting = this.#pace.repeat(members.length, (index) => {
      const verdict = passes && validator.validate(members[index], args);
      if (isPromiseLike(verdict)) return Promise.resolve(verdict).then((isValid) => void (passes = isValid));
      passes = verdict;
      return undefined;
    });
    return andThen(waiting, () => passes);
  }

  #conclude(bean: Bean, field: DecoratedField, value: unknown): Waiting {
    const { cascade } = field;
    const cascades = cascade && value !== undefined && allHold(cascade.conditions, bean, value);
    return this.#descend(cascades ? cascade.rule : undefined, bean, field, value);
  }

  /** Reports a value's failures, and then follows `@ValidateNested` into it. */
  #descend(nested: Rule | undefined, bean: Bean, field: DecoratedField, value: unknown): Waiting {
    const isObject = value instanceof Object;
    if (nested && !isObject) {
      const message = fillIn(nested.message, argumentsOf(nested, bean, value));
      (this.#failures ??= new Map()).set(nested.type, message);
    }
    if (this.#failures) this.#report(this.#failures, field, value);
    if (!nested || !isObject) return undefined;

    const members = membersOf(value);
    if (!members) {
      if (isPlainObject(value) && !isDeclared(bean, field)) throw this.#untypedNestedField();
      return this.start(value);
    }
    const keys = value instanceof Map ? [...value.keys()] : undefined;
    return this.#pace.repeat(members.length, (index) => {
      const member = members[index];
      if (member === undefined) return undefined;
      return this.#at(keys ? String(keys[index]) : index, () => this.#descend(nested, bean, field, member));
    });
  }

  #report(failures: Failures, field: DecoratedField, value: unknown): void {
    this.#failures = undefined;
    const place = { ...readProperty(this.#result.getTarget(), this.#path), value };
    const rules = this.#path.at(-1) === field.name ? field.arguments : new Map();
    if (value == null) {
      // Every constraint fails on a missing value. Like the schemas, report that once.
      const message = failures.get('isDefined') ?? failures.get('isNotEmpty') ?? [...failures.values()][0]!;
      this.#recorder.addViolation(place, missing(rules, place.type?.getType() === String), message);
    } else {
      for (const [name, message] of failures)
        this.#recorder.addViolation(place, translate(name, value, rules), message);
    }
  }

  #untypedNestedField(): ConfigurationError {
    return new ConfigurationError(
      'DS_UNKNOWN_FIELD_TYPE',
      `${this.#result.getObjectName()}.${this.#path.join('.')}: @ValidateNested() found plain data, which has no constraints. ` +
        'Name its class, as in @Field(Address) or @Field([Item]).',
    );
  }
}

function isDeclared(bean: Bean, { name }: DecoratedField): boolean {
  const type = BeanType.ofClass(classOf(bean) as Class<object>).property(name)?.type;
  return type !== undefined && factsOf(type).declared;
}

function allHold(conditions: readonly Rule[], bean: Bean, value: unknown): boolean {
  for (const { constraints } of conditions)
    if (!(constraints[0] as (bean: Bean, value: unknown) => unknown)(bean, value)) return false;
  return true;
}

function membersOf(value: unknown): unknown[] | undefined {
  if (Array.isArray(value)) return value;
  return value instanceof Set || value instanceof Map ? [...value.values()] : undefined;
}

function argumentsOf({ propertyName, constraints }: Rule, object: Bean, value: unknown): ValidationArguments {
  return { targetName: object.constructor.name, property: propertyName, object, value, constraints };
}

/** In one pass, so that a value which itself says `$property` stays as it was sent. */
function fillIn(message: Rule['message'] | undefined, args: ValidationArguments): string {
  const { property, targetName, constraints, value } = args;
  const text = (typeof message === 'function' ? message(args) : message) ?? '';
  return text.replace(/\$(?:property|target|value|constraint(\d+))/g, (token, position?: string) => {
    if (token === '$property') return property;
    if (token === '$target') return targetName;
    if (token === '$value')
      return ['string', 'number', 'boolean'].includes(typeof value) ? String(value) : token;
    if (!Array.isArray(constraints) || Number(position) > constraints.length) return token;
    const given: unknown = constraints[Number(position) - 1];
    return Array.isArray(given)
      ? given.join(', ')
      : String(typeof given === 'symbol' ? given.description : given);
  });
}
