import { ControllerAdvice, ResponseEntityExceptionHandler } from 'dispatcher-servlet';
import { Names } from './Names.js';

@ControllerAdvice({ assignableTypes: [Names] })
export class Problems extends ResponseEntityExceptionHandler {}
