import { type AnnotationUse, createAnnotation, findUsesAt } from '../../../lang/annotations.js';
import { ConfigurationError } from '../../../lang/ConfigurationError.js';
import { messageOf } from '../../../lang/errors.js';
import { type Class, listOf } from '../../../lang/types.js';
import { TextAttribute } from '../Constraint.js';
import { Valid } from '../Valid.js';
import {
  Constraint,
  type ConstraintAttributes,
  type ConstraintValidator,
  Each,
  ReportAsSingleViolation,
} from './ConstraintValidator.js';
import { canonical, Default, type Group } from './groups.js';

/** What a value is to a built-in constraint. */
export type Kind = 'text' | 'number' | 'boolean' | 'container' | 'date';

/** What a built-in constraint has in place of a validator. */
export interface Check {
  /** Left out, it applies to any value. */
  readonly kinds?: readonly Kind[];
  /** Makes the test, which refuses a value of another kind. @throws for attributes that make no sense */
  compile(): (value: unknown) => boolean;
}

export const CheckedBy = createAnnotation('CheckedBy', (check: Check) => check);

/** One constraint at one place. */
export interface Rule {
  readonly code: string;
  readonly place: string;
  readonly attributes: Readonly<Record<string, unknown>>;
  /** As Spring passes them to a message: the attributes of the constraint's own, by name. */
  readonly args: readonly unknown[];
  readonly message: string;
  readonly groups: readonly Group[];
  readonly kinds: readonly Kind[] | undefined;
  readonly test: ((value: unknown) => boolean) | undefined;
  readonly validatedBy: Class<ConstraintValidator> | undefined;
  /** The constraints that it is composed of. */
  readonly parts: readonly Rule[];
  readonly reportsAsOne: boolean;
}

/** What the decorators at one place ask of its value. */
export interface ValueRules {
  readonly rules: readonly Rule[];
  /** `@Valid()`. */
  readonly cascades: boolean;
  /** `@Each`. */
  readonly elements: ValueRules | undefined;
}

/** Nothing if none of the annotations has to do with constraints. */
export function readRules(uses: readonly AnnotationUse[], place: string): ValueRules | undefined {
  const flat = uses.flatMap(unwrap);
  if (flat.some(({ annotation }) => annotation === Constraint))
    throw mistakeAt(place, '@Constraint marks an annotation. Compose one of it with createAnnotation');
  const rules = flat.filter(isConstraint).map((use) => ruleOf(use, place));
  const cascades = flat.some(({ annotation }) => annotation === Valid);
  const inner = flat.flatMap(({ annotation, parts }) => (annotation === Each ? parts : []));
  const elements = inner.length > 0 ? readRules(inner, place) : undefined;
  return rules.length > 0 || cascades || elements ? { rules, cascades, elements } : undefined;
}

/** What is written on a method or one of its parameters, in the nearest class that has rules there. */
export function usesOn(type: Class, method: string, index: number | undefined): readonly AnnotationUse[] {
  return findUsesAt(type, method, index).find((uses) => readRules(uses, `${type.name}.${method}`)) ?? [];
}

export function mistakeAt(place: string, problemAndFix: string): ConfigurationError {
  return new ConfigurationError('DS_INVALID_CONSTRAINT', `${place}: ${problemAndFix}.`);
}

/** An annotation that is no constraint itself stands for its parts. */
function unwrap(use: AnnotationUse): AnnotationUse[] {
  return use.annotation === Each || isConstraint(use) ? [use] : [use, ...use.parts.flatMap(unwrap)];
}

function isConstraint({ parts }: AnnotationUse): boolean {
  return parts.some(({ annotation }) => annotation === Constraint || annotation === CheckedBy);
}

function ruleOf(use: AnnotationUse, place: string): Rule {
  const code = use.annotation.annotationName;
  const refuse = (problem: string): ConfigurationError => mistakeAt(place, `@${code} ${problem}`);
  const part = <A>(wanted: { readonly attributes?: A; readonly annotationName: string }): A | undefined =>
    use.parts.find(({ annotation }) => annotation === wanted)?.attributes as A | undefined;

  const attributes = { ...(use.attributes as ConstraintAttributes & Record<string, unknown>) };
  const groups = listOf(attributes.groups).map(canonical);
  const validators = part(Constraint)?.validatedBy ?? [];
  if (![...groups, ...validators].every(Boolean))
    throw refuse('names a class that is undefined. Break the import cycle');
  if (validators.length > 1)
    throw refuse('has several validators, and their types are erased. Write one that takes each type');
  const check = part(CheckedBy);
  let test: Rule['test'];
  try {
    test = check?.compile();
  } catch (error) {
    throw refuse(`cannot be applied: ${messageOf(error as Error)}`);
  }
  return {
    code,
    place,
    attributes,
    args: argumentsOf(attributes),
    message: attributes.message ?? `{${code}.message}`,
    groups: groups.length > 0 ? groups : [Default],
    kinds: check?.kinds,
    test,
    validatedBy: validators[0],
    parts: use.parts
      .flatMap(unwrap)
      .filter(isConstraint)
      .map((each) => ruleOf(each, place)),
    reportsAsOne: part(ReportAsSingleViolation) === true,
  };
}

function argumentsOf(attributes: Rule['attributes']): unknown[] {
  return Object.keys(attributes)
    .filter((name) => !['message', 'groups', 'payload'].includes(name))
    .sort()
    .map((name) => attributes[name])
    .map((value) => (value instanceof RegExp ? value.source : value))
    .map((value) => (typeof value === 'string' ? new TextAttribute(value) : value));
}
