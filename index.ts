export { ConfigurationError } from './core/lang/ConfigurationError.js';

// Binding, conversion and validation
export { Field } from './core/bind/beans/Field.js';
export { BindingLimitException } from './core/bind/BindingLimitException.js';
export { ConversionFailedException } from './core/bind/convert/ConversionFailedException.js';
export { ConversionService } from './core/bind/convert/ConversionService.js';
export type { Converter, Formatter, FormatterRegistry } from './core/bind/convert/Converter.js';
export { Integer, TypeDescriptor, type TypeRef } from './core/bind/convert/TypeDescriptor.js';
export { DateFormatter, ISO } from './core/bind/format/DateFormatter.js';
export { DateTimeFormat } from './core/bind/format/DateTimeFormat.js';
export {
  CustomDateEditor,
  PropertyEditorSupport,
  StringTrimmerEditor,
} from './core/bind/format/PropertyEditorSupport.js';
export { SimpleDateFormat } from './core/bind/format/SimpleDateFormat.js';
export { JsonReadException } from './core/bind/json/JsonReadException.js';
export { ConversionNotSupportedException, TypeMismatchException } from './core/bind/TypeMismatchException.js';
export { BindException } from './core/bind/validation/BindException.js';
export { BindingResult } from './core/bind/validation/BindingResult.js';
export { Errors } from './core/bind/validation/Errors.js';
export { FieldError } from './core/bind/validation/FieldError.js';
export {
  DefaultMessageCodesResolver,
  type MessageCodesResolver,
} from './core/bind/validation/MessageCodesResolver.js';
export { ObjectError } from './core/bind/validation/ObjectError.js';
export { Valid, Validated } from './core/bind/validation/Valid.js';
export { ValidationUtils, type Validator } from './core/bind/validation/Validator.js';
export { WebDataBinder } from './core/bind/WebDataBinder.js';
