import { UTF_8 } from '../../http/charsets.js';
import { percentDecode } from '../../http/formEncoding.js';
import { createAnnotation } from '../../lang/annotations.js';
import { InvalidParameterException } from '../../web/exceptions/inputExceptions.js';
import {
  MissingMatrixVariableException,
  ServletRequestBindingException,
} from '../../web/exceptions/ServletRequestBindingException.js';
import type { HttpServletRequest } from '../../web/HttpServletRequest.js';
import { MATRIX_CONTENT_ATTRIBUTE } from '../../web/request/requestAttributes.js';
import {
  AbstractNamedValueMethodArgumentResolver,
  namedValueReader,
  type NamedValueAttributes,
  type NamedValueInfo,
} from './AbstractNamedValueMethodArgumentResolver.js';

/** The attributes of `@MatrixVariable`. */
export interface MatrixVariableAttributes extends NamedValueAttributes {
  /** The path variable in whose segment to look. Needed if the name can stand in several. */
  readonly pathVar?: string;
}

/** Binds `q` in `/pets/7;q=1`, from a segment that a path variable matched. Without a name, a `Map` gets them all. */
export const MatrixVariable = createAnnotation(
  'MatrixVariable',
  namedValueReader<MatrixVariableAttributes>('MatrixVariable', 'pathVar'),
);

export class MatrixVariableMethodArgumentResolver extends AbstractNamedValueMethodArgumentResolver {
  constructor() {
    super(MatrixVariable);
  }

  protected resolveName({ name, type, attributes }: NamedValueInfo, request: HttpServletRequest): unknown {
    const [values, other] = contentsOf(request, attributes)
      .map((content) => parse(content).get(name))
      .filter((found) => found !== undefined);
    if (!other) return values?.length === 1 ? values[0] : values;
    throw new ServletRequestBindingException(
      `The matrix variable '${name}' of type ${type.getName()} stands in more than one segment. Choose one with pathVar.`,
    );
  }

  protected missingValue(name: string, typeName: string, afterConversion: boolean): Error {
    return new MissingMatrixVariableException(name, typeName, afterConversion);
  }
}

export function matrixVariablesOf(
  request: HttpServletRequest,
  attributes: MatrixVariableAttributes,
): Map<string, string[]> {
  return parse(contentsOf(request, attributes).join(';'));
}

function contentsOf(request: HttpServletRequest, { pathVar }: MatrixVariableAttributes): string[] {
  const contents = request.getAttribute<ReadonlyMap<string, string>>(MATRIX_CONTENT_ATTRIBUTE);
  return pathVar === undefined ? [...(contents?.values() ?? [])] : [contents?.get(pathVar) ?? ''];
}

/** `a=1,2;a=3;b` has three values for `a`, and an empty one for `b`. */
function parse(content: string): Map<string, string[]> {
  const variables = new Map<string, string[]>();
  for (const pair of content.split(';')) {
    const [, encodedName, list] = /^([^=]*)(?:=(.*))?$/s.exec(pair)!;
    const name = decode(encodedName!);
    if (!name.trim() || list === '') continue;
    if (!variables.has(name)) variables.set(name, []);
    for (const value of (list ?? '').split(',')) variables.get(name)!.push(decode(value));
  }
  return variables;
}

function decode(text: string): string {
  try {
    return percentDecode(text, UTF_8);
  } catch (cause) {
    throw new InvalidParameterException(`A matrix variable cannot be decoded. ${(cause as Error).message}`);
  }
}
