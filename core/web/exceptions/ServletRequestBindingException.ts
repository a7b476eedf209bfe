import { HttpStatus } from '../../http/HttpStatus.js';
import { type Refusal, RequestRefusedException } from './ServletException.js';

/** 400: the request lacks something that the handler requires. */
export class ServletRequestBindingException extends RequestRefusedException {
  constructor(message: string, refusal: Partial<Refusal> = {}) {
    super(message, { status: HttpStatus.BAD_REQUEST, ...refusal });
  }
}

/** 400: the path is mapped, but the request meets none of the `params` conditions. */
export class UnsatisfiedServletRequestParameterException extends ServletRequestBindingException {
  constructor(
    readonly paramConditionGroups: readonly (readonly string[])[],
    readonly actualParams: ReadonlyMap<string, readonly string[]>,
  ) {
    const groups = paramConditionGroups.map((conditions) => `"${conditions.join(', ')}"`);
    const actual = Array.from(actualParams, ([name, values]) => `${name}={${values.join(', ')}}`);
    super(
      `Parameter conditions ${groups.join(' OR ')} not met for actual request parameters: ${actual.join(', ')}`,
      {
        detail: 'Invalid request parameters.',
        detailArguments: [groups],
      },
    );
  }

  getParamConditionGroups(): readonly (readonly string[])[] {
    return this.paramConditionGroups;
  }

  getActualParams(): ReadonlyMap<string, readonly string[]> {
    return this.actualParams;
  }
}

/** A required named value is absent, or is there but blank. */
export class MissingRequestValueException extends ServletRequestBindingException {
  constructor(
    message: string,
    readonly missingAfterConversion = false,
    refusal: Partial<Refusal> = {},
  ) {
    super(message, refusal);
  }

  isMissingAfterConversion(): boolean {
    return this.missingAfterConversion;
  }
}

function missing(kind: string, name: string, typeName: string, afterConversion: boolean): string {
  const state = afterConversion ? 'present but converted to null' : 'not present';
  return `Required ${kind} '${name}' for method parameter type ${typeName} is ${state}`;
}

function notPresent(kind: string, name: string): Partial<Refusal> {
  return { detail: `Required ${kind} '${name}' is not present.`, detailArguments: [name] };
}

/** 400: a required `@RequestParam` has no value. */
export class MissingServletRequestParameterException extends MissingRequestValueException {
  constructor(
    readonly parameterName: string,
    readonly parameterType: string,
    afterConversion = false,
  ) {
    const message = missing('request parameter', parameterName, parameterType, afterConversion);
    super(message, afterConversion, notPresent('parameter', parameterName));
  }

  getParameterName(): string {
    return this.parameterName;
  }

  getParameterType(): string {
    return this.parameterType;
  }
}

/** 400: a required `@RequestHeader` has no value. */
export class MissingRequestHeaderException extends MissingRequestValueException {
  constructor(
    readonly headerName: string,
    typeName: string,
    afterConversion = false,
  ) {
    const message = missing('request header', headerName, typeName, afterConversion);
    super(message, afterConversion, notPresent('header', headerName));
  }

  getHeaderName(): string {
    return this.headerName;
  }
}

/** 400: a required `@CookieValue` has no value. */
export class MissingRequestCookieException extends MissingRequestValueException {
  constructor(
    readonly cookieName: string,
    typeName: string,
    afterConversion = false,
  ) {
    super(
      missing('cookie', cookieName, typeName, afterConversion),
      afterConversion,
      notPresent('cookie', cookieName),
    );
  }

  getCookieName(): string {
    return this.cookieName;
  }
}

/** 400: a required `@MatrixVariable` has no value. */
export class MissingMatrixVariableException extends MissingRequestValueException {
  constructor(
    readonly variableName: string,
    typeName: string,
    afterConversion = false,
  ) {
    const message = missing('matrix variable', variableName, typeName, afterConversion);
    super(message, afterConversion, notPresent('path parameter', variableName));
  }

  getVariableName(): string {
    return this.variableName;
  }
}

/** 500 when the matched pattern has no such variable, which is the mapping's fault; 400 when it is blank. */
export class MissingPathVariableException extends MissingRequestValueException {
  constructor(
    readonly variableName: string,
    typeName: string,
    afterConversion = false,
  ) {
    super(missing('URI template variable', variableName, typeName, afterConversion), afterConversion, {
      ...notPresent('path variable', variableName),
      status: afterConversion ? HttpStatus.BAD_REQUEST : HttpStatus.INTERNAL_SERVER_ERROR,
    });
  }

  getVariableName(): string {
    return this.variableName;
  }
}
