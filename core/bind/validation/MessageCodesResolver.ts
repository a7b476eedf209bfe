import { qualifiedNameOf, type TypeDescriptor } from '../type/TypeDescriptor.js';

const MOST_INDEXES = 8;

type MessageCodeFormatter = (errorCode: string, subject: string) => string;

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
  /** Where the error code stands: `Size.order.note`, or `order.note.Size`. */
  static readonly Format = {
    PREFIX_ERROR_CODE: (errorCode, subject) => `${errorCode}.${subject}`,
    POSTFIX_ERROR_CODE: (errorCode, subject) => `${subject}.${errorCode}`,
  } satisfies Record<string, MessageCodeFormatter>;

  #prefix = '';
  #format: MessageCodeFormatter = DefaultMessageCodesResolver.Format.PREFIX_ERROR_CODE;

  /** Text to put before every code, such as `validation.`. */
  setPrefix(prefix: string): void {
    this.#prefix = prefix;
  }

  /** Takes one of `DefaultMessageCodesResolver.Format`, or a function like them. */
  setMessageCodeFormatter(format: MessageCodeFormatter): void {
    this.#format = format;
  }

  resolveMessageCodes(
    errorCode: string,
    objectName: string,
    field?: string,
    fieldType?: TypeDescriptor,
  ): readonly string[] {
    const subjects = field ? subjectsOf(objectName, field, fieldType) : [objectName];
    const codes = subjects.map((subject) => this.#format(errorCode, subject));
    return [...codes, errorCode].map((code) => this.#prefix + code);
  }
}

function subjectsOf(objectName: string, field: string, fieldType: TypeDescriptor | undefined): string[] {
  const spellings = withoutIndexes(field);
  const dot = field.lastIndexOf('.');
  return [
    ...spellings.map((spelling) => `${objectName}.${spelling}`),
    ...spellings,
    ...(dot < 0 ? [] : withoutIndexes(field.slice(dot + 1))),
    ...(fieldType ? [qualifiedNameOf(fieldType)] : []),
  ];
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
