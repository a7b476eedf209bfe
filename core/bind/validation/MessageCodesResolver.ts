import type { TypeDescriptor } from '../convert/TypeDescriptor.js';

const MOST_INDEXES = 8;

/** Expands an error code into the message codes to look up, most specific first. */
export interface MessageCodesResolver {
  /** An error of the whole object has no field. */
  resolveMessageCodes(
    errorCode: string,
    objectName: string,
    field?: string,
    fieldType?: TypeDescriptor,
  ): readonly string[];
}

/**
 * Gives `code.object.field`, `code.field`, `code.type` and `code`. A field with indexes is also tried without
 * them, so that one message can serve every element of a list.
 */
export class DefaultMessageCodesResolver implements MessageCodesResolver {
  #prefix = '';

  /** Text to put before every code, such as `validation.`. */
  setPrefix(prefix: string): void {
    this.#prefix = prefix;
  }

  resolveMessageCodes(
    errorCode: string,
    objectName: string,
    field?: string,
    fieldType?: TypeDescriptor,
  ): readonly string[] {
    const code = this.#prefix + errorCode;
    if (!field) return [`${code}.${objectName}`, code];

    const spellings = withoutIndexes(field);
    const codes = spellings.map((spelling) => `${code}.${objectName}.${spelling}`);
    const dot = field.lastIndexOf('.');
    if (dot >= 0) spellings.push(...withoutIndexes(field.slice(dot + 1)));
    for (const spelling of spellings) codes.push(`${code}.${spelling}`);
    if (fieldType) codes.push(`${code}.${fieldType.getQualifiedName()}`);
    codes.push(code);
    return codes;
  }
}

/** The field, and then the field with one more index dropped each time, from the right. */
function withoutIndexes(field: string): string[] {
  const spellings = [field];
  // A key may itself be full of brackets, and each spelling is a copy of the field.
  for (let rest = field; spellings.length <= MOST_INDEXES; spellings.push(rest)) {
    const open = rest.lastIndexOf('[');
    const close = open < 0 ? -1 : rest.indexOf(']', open);
    if (close < 0) break;
    rest = rest.slice(0, open) + rest.slice(close + 1);
  }
  return spellings;
}
