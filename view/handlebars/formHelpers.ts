import { ConversionService } from '../../core/bind/convert/ConversionService.js';
import { TypeConverter } from '../../core/bind/convert/TypeConverter.js';
import { BindingResult, recorderOf } from '../../core/bind/validation/BindingResult.js';
import { show } from '../../core/bind/validation/ObjectError.js';
import { errorText } from '../../core/method/validation/errorText.js';
import { RequestContextUtils } from '../../core/web/context/RequestContextUtils.js';
import type { HelperOptions } from './HelperOptions.js';
import { inputValueOf } from './dateHelpers.js';

const STANDARD_CONVERSIONS = new ConversionService();

/** What a template needs to show a form again. Each takes the form object's name in the model first. */
export const FORM_HELPERS = {
  /** `{{fieldValue "order" "quantity"}}`: the text as typed if it did not convert, else the formatted value. */
  fieldValue(form: string, field: string, options: HelperOptions): string {
    const result = resultOf('fieldValue', form, options);
    return inputValueOf(result, field, options.data.request) ?? show(result.getFieldValue(field) ?? '');
  },

  /** `{{#each (fieldErrors "order" "quantity")}}`: the texts of a field's errors. The field may end in `*`. */
  fieldErrors(form: string, field: string, options: HelperOptions): string[] {
    const result = resultOf('fieldErrors', form, options);
    return result.getFieldErrors(field).map((error) => errorText(error, result, options.data.request));
  },

  /** `{{#each (globalErrors "order")}}`: the texts of the errors that belong to no field. */
  globalErrors(form: string, options: HelperOptions): string[] {
    const result = resultOf('globalErrors', form, options);
    return result.getGlobalErrors().map((error) => errorText(error, result, options.data.request));
  },

  /** `{{#if (hasErrors "order")}}`, or `(hasErrors "order" "quantity")` for one field. */
  hasErrors(form: string, ...rest: [HelperOptions] | [field: string, HelperOptions]): boolean {
    return rest.length === 1
      ? resultOf('hasErrors', form, rest[0]).hasErrors()
      : resultOf('hasErrors', form, rest[1]).hasFieldErrors(rest[0]);
  },
};

/** A form object that no binder has seen, as in an exception handler's model, has no errors. */
function resultOf(helper: string, form: string, options: HelperOptions | undefined): BindingResult {
  if (typeof form !== 'string' || !options?.data) {
    const field = helper.startsWith('field') ? ' "quantity"' : '';
    throw new Error(`${helper} takes names in quotes, as in (${helper} "order"${field})`);
  }
  const { root, request } = options.data;
  const result = root[BindingResult.MODEL_KEY_PREFIX + form];
  if (result instanceof BindingResult) return result;
  if (!Object.hasOwn(root, form))
    throw new Error(
      `${helper} "${form}": the model has no attribute of that name. Add the form object to it.`,
    );
  const printer = new TypeConverter(STANDARD_CONVERSIONS, () => RequestContextUtils.getLocale(request));
  const blank = new BindingResult(root[form], form);
  recorderOf(blank).printer = printer;
  return blank;
}
