import { FrameworkError } from '../../lang/FrameworkError.js';

/** A message converter failed. Handle this to cover both reading a body and writing one. */
export class HttpMessageConversionException extends FrameworkError {}

/** 400: the request's body is missing or malformed, or does not fit the parameter's type. */
export class HttpMessageNotReadableException extends HttpMessageConversionException {
  protected static override readonly capturesStack = false;
}

/** 500: a return value could not be written as a body. */
export class HttpMessageNotWritableException extends HttpMessageConversionException {}
