import type { ErrorProperties } from '../../error/ErrorProperties.js';
import { type JsonSchema, objectOf } from './JsonSchema.js';

const TEXT: JsonSchema = { type: 'string' };
const STATUS: JsonSchema = { type: 'integer', format: 'int32' };

export const PROBLEM_DETAIL: JsonSchema = {
  type: 'object',
  description: 'A problem, as in RFC 9457.',
  properties: { type: TEXT, title: TEXT, status: STATUS, detail: TEXT, instance: TEXT },
  required: ['status'],
  additionalProperties: true,
};

/** What `DefaultErrorAttributes` gives, as far as the options let it. */
export function errorAttributesOf(shown: ErrorProperties, timestamp: JsonSchema): JsonSchema {
  const members = [
    ['timestamp', timestamp, 'always'],
    ['status', STATUS, 'always'],
    ['error', TEXT, 'always'],
    ['exception', TEXT, shown.includeException ? 'at times' : 'never'],
    ['trace', TEXT, shown.includeStacktrace === 'never' ? 'never' : 'at times'],
    ['message', TEXT, shown.includeMessage],
    [
      'errors',
      { type: 'array', items: { type: 'object' } },
      shown.includeBindingErrors === 'never' ? 'never' : 'at times',
    ],
    ['path', TEXT, shown.includePath],
  ] as const;
  return objectOf(
    members.flatMap(([name, schema, when]) =>
      when === 'never' ? [] : { name, schema, required: when === 'always' },
    ),
  );
}
