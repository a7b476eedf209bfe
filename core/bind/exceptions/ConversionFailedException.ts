import { FrameworkError } from '../../lang/FrameworkError.js';

/** Text is not a value of the wanted type. The built-in conversions throw it, and a `Converter` may too. */
export class ConversionFailedException extends FrameworkError {
  protected static override readonly capturesStack: boolean = false;
}
