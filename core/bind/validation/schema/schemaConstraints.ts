import type { StandardSchemaV1 } from '@standard-schema/spec';
import {
  type Constraint,
  constraint,
  lowerBound,
  named,
  notEmpty,
  size,
  upperBound,
  wrongType,
} from '../Constraint.js';
import type { SchemaShape } from '../../type/SchemaShape.js';

type Lengths = SchemaShape['lengths'];

interface ZodIssue {
  readonly code?: string;
  /** zod 3 says `type` and `validation` where zod 4 says `origin` and `format`. */
  readonly origin?: string;
  readonly type?: string;
  readonly format?: string;
  readonly validation?: unknown;
  readonly pattern?: string;
  readonly minimum?: unknown;
  readonly maximum?: unknown;
  readonly inclusive?: boolean;
  readonly exact?: boolean;
}

interface ValibotIssue {
  readonly kind?: string;
  readonly type?: string;
  readonly expected?: string | null;
  readonly requirement?: unknown;
}

/** The standard gives an issue only a message and a path. zod and valibot say more, each in its own way. */
export function constraintOf(
  vendor: string,
  issue: StandardSchemaV1.Issue,
  value: unknown,
  shape: SchemaShape | undefined,
): Constraint {
  // An issue names only the bound that was broken, and none if the value is missing.
  const lengths = shape?.lengths ?? { min: undefined, max: undefined };
  if (value == null && lengths.min === 1) return notEmpty(shape?.kind === 'string');
  if (vendor === 'zod') return fromZod(issue as ZodIssue, value, lengths);
  if (vendor === 'valibot') return fromValibot(issue as ValibotIssue, value, lengths);
  return constraint(value == null ? 'NotNull' : 'Invalid');
}

function fromZod(issue: ZodIssue, value: unknown, { min, max }: Lengths): Constraint {
  const { code = 'Invalid', minimum, maximum, inclusive = true, exact } = issue;
  const isSized = ['string', 'array', 'set', 'map', 'file'].includes(issue.origin ?? issue.type ?? '');
  switch (code) {
    case 'too_small':
      return isSized ? size(value, minimum, exact ? minimum : max) : lowerBound(minimum, inclusive);
    case 'too_big':
      return isSized ? size(value, exact ? maximum : min, maximum) : upperBound(maximum, inclusive);
    case 'invalid_format':
    case 'invalid_string':
      return named(
        issue.format ?? (typeof issue.validation === 'string' ? issue.validation : code),
        issue.pattern,
      );
    case 'invalid_type':
    case 'invalid_value':
    case 'invalid_enum_value':
    case 'invalid_union':
      return wrongType(value);
    default:
      return constraint(code === 'custom' ? 'Invalid' : code);
  }
}

function fromValibot(
  { kind, type = 'Invalid', expected, requirement }: ValibotIssue,
  value: unknown,
  { min, max }: Lengths,
): Constraint {
  if (kind === 'schema') return expected === 'never' ? constraint('unrecognized_keys') : wrongType(value);
  switch (type) {
    case 'non_empty':
      return size(value, 1);
    case 'min_length':
    case 'min_size':
      return size(value, requirement, max);
    case 'max_length':
    case 'max_size':
      return size(value, min, requirement);
    case 'length':
    case 'size':
      return size(value, requirement, requirement);
    case 'min_value':
    case 'gt_value':
      return lowerBound(requirement, type === 'min_value');
    case 'max_value':
    case 'lt_value':
      return upperBound(requirement, type === 'max_value');
    case 'integer':
    case 'safe_integer':
      return wrongType(value);
    default:
      return named(type.endsWith('check') ? 'Invalid' : type, requirement);
  }
}
