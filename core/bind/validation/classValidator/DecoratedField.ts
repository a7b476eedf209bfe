import type { MetadataStorage } from 'class-validator';
import type { Class } from '../../../lang/types.js';
import type { Rules } from './constraintNames.js';
import { findMetadataStorage, unsupportedVersion } from './metadataStorage.js';

/** One decorator on a field. */
export type Rule = ReturnType<MetadataStorage['getTargetValidationMetadatas']>[number];

/** A decorator with what carries it out. */
export interface Check {
  readonly rule: Rule;
  readonly constraint: ReturnType<MetadataStorage['getTargetValidatorConstraints']>[number];
}

/** What applies to one field of a class under some groups. */
export interface DecoratedField {
  readonly name: string;
  /** `@IsOptional` and `@ValidateIf`. */
  readonly conditions: readonly Rule[];
  readonly checks: readonly Check[];
  /** `@ValidateNested`, and the further conditions under which it applies. */
  readonly cascade: { readonly rule: Rule; readonly conditions: readonly Rule[] } | undefined;
  /** `@ValidatePromise`. */
  readonly isAwaited: boolean;
  readonly arguments: Rules;
}

const KINDS = new Set([
  'isDefined',
  'customValidation',
  'nestedValidation',
  'conditionalValidation',
  'promiseValidation',
  'whitelistValidation',
]);

const known = new WeakMap<Class, Map<string, readonly DecoratedField[]>>();

export function hasRules(type: Class): boolean {
  return known.has(type) || allRulesOf(type).length > 0;
}

/** The names of the fields that have `@ValidateNested`, in any group. */
export function nestedFieldsOf(type: Class): string[] {
  return ofKind(allRulesOf(type), 'nestedValidation').map((rule) => rule.propertyName);
}

/** As in Java, a constraint that names groups applies only when one of them is asked for. */
export function decoratedFieldsOf(type: Class, groups: readonly string[]): readonly DecoratedField[] {
  const key = groups.join();
  const found = known.get(type)?.get(key);
  if (found) return found;

  const all = allRulesOf(type);
  if (all.length === 0) return [];
  const storage = findMetadataStorage()!;
  const chosen = storage.getTargetValidationMetadatas(type, '', false, true, [...groups]);
  const names = new Set([...chosen, ...all].map((rule) => rule.propertyName));
  const fields = Array.from(names, (name) => {
    const own = (rule: Rule): boolean => rule.propertyName === name;
    return describeField(name, chosen.filter(own), all.filter(own), storage);
  });
  known.set(type, (known.get(type) ?? new Map<string, readonly DecoratedField[]>()).set(key, fields));
  return fields;
}

function allRulesOf(type: Class): Rule[] {
  return findMetadataStorage()?.getTargetValidationMetadatas(type, '', true, false) ?? [];
}

function describeField(name: string, chosen: Rule[], all: Rule[], storage: MetadataStorage): DecoratedField {
  const unknown = all.find((rule) => !KINDS.has(rule.type));
  if (unknown)
    throw unsupportedVersion(`the field "${name}" has a rule of the unknown kind "${unknown.type}"`);

  const checks = [...ofKind(chosen, 'isDefined'), ...ofKind(chosen, 'customValidation')].flatMap((rule) => {
    const constraints = storage.getTargetValidatorConstraints(rule.constraintCls);
    if (constraints.length === 0)
      throw unsupportedVersion(`nothing carries out a rule of the field "${name}"`);
    return constraints.map((constraint) => ({ rule, constraint }));
  });
  // Java's `@Valid` belongs to no group, and passes on those that were asked for. So does a bare `@ValidateNested`.
  const bare = all.filter((rule) => !rule.groups?.length && !chosen.includes(rule));
  const [nested] = ofKind([...chosen, ...bare], 'nestedValidation');
  return {
    name,
    conditions: ofKind(chosen, 'conditionalValidation'),
    checks,
    cascade: nested && {
      rule: nested,
      conditions: bare.includes(nested) ? ofKind(bare, 'conditionalValidation') : [],
    },
    isAwaited: ofKind(chosen, 'promiseValidation').length > 0,
    arguments: new Map(all.map((rule) => [rule.name, rule.constraints])),
  };
}

function ofKind(rules: readonly Rule[], kind: string): Rule[] {
  return rules.filter((rule) => rule.type === kind);
}
