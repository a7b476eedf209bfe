import { ConfigurationError } from '../lang/ConfigurationError.js';
import type { Limits } from '../lang/Limits.js';
import { Locale } from '../lang/Locale.js';
import { atOnce } from '../lang/synchronous.js';
import { andThen, type Awaitable, classOf, isPromiseLike } from '../lang/types.js';
import { canonicalPropertyPath } from './beans/PropertyPath.js';
import { type ConversionService, fieldTypeOf } from './convert/ConversionService.js';
import type { Formatter } from './format/Converter.js';
import { type Charge, HeapTab } from './convert/HeapTab.js';
import { TypeConverter } from './convert/TypeConverter.js';
import type { RawType, TypeDescriptor } from './type/TypeDescriptor.js';
import { FieldRules } from './FieldRules.js';
import type { PropertyEditorSupport } from './format/PropertyEditorSupport.js';
import { FormBinding } from './FormBinding.js';
import { BindingResult, recorderOf } from './validation/BindingResult.js';
import { ClassValidatorAdapter } from './validation/classValidator/ClassValidatorAdapter.js';
import type { MessageCodesResolver } from './validation/MessageCodesResolver.js';
import { SchemaShape } from './type/SchemaShape.js';
import { validateWithSchema } from './validation/schema/schemaValidation.js';
import type { ValidAttributes } from './validation/Valid.js';
import { runValidator, type Validator } from './validation/Validator.js';
import { Pace, type Waiting } from '../lang/Pace.js';
import { reportMissing } from './validation/reportMissing.js';
import { ConstraintAdapter } from './validation/constraints/ConstraintAdapter.js';
import type { ConstraintSupport } from './validation/constraints/ConstraintSupport.js';
import type { JsonSettings } from './json/JsonSettings.js';

/** What all the binders of one application share. */
export interface BinderSettings {
  readonly conversionService: ConversionService;
  readonly limits: Limits;
  /** Takes the place of constraints and class-validator for every class that it supports. */
  readonly validator?: Validator | undefined;
  readonly messageCodesResolver?: MessageCodesResolver | undefined;
  readonly json?: JsonSettings | undefined;
  readonly constraintSupport?: ConstraintSupport | undefined;
}

const CLASS_VALIDATOR = new ClassValidatorAdapter();

/**
 * Converts, binds and validates one handler argument of one request. `@InitBinder` methods receive it first,
 * to add editors, validators and rules about fields. Its target is `null` for a simple value.
 */
export class WebDataBinder {
  readonly #givenTarget: object | null;
  readonly #objectName: string;
  readonly #settings: BinderSettings;
  readonly #converter: TypeConverter;
  readonly #locale: () => Locale;
  // Most binders convert one value and need none of these.
  #fieldRules: FieldRules | undefined;
  #validators: readonly Validator[] | undefined;
  #result: BindingResult | undefined;
  #binding: Promise<void> | undefined;

  /** A handler gets its binders from a `WebDataBinderFactory`, which also runs the `@InitBinder` methods. */
  constructor(
    target: object | null,
    objectName: string,
    settings: BinderSettings,
    locale: () => Locale = Locale.getDefault,
    /** @internal */
    charge?: Charge,
  ) {
    this.#givenTarget = target;
    this.#objectName = objectName;
    this.#settings = settings;
    this.#locale = locale;
    this.#converter = new TypeConverter(
      settings.conversionService,
      locale,
      settings.limits,
      new HeapTab(charge),
    );
  }

  getTarget(): object | null {
    return this.#target;
  }

  getObjectName(): string {
    return this.#objectName;
  }

  getConversionService(): ConversionService {
    return this.#settings.conversionService;
  }

  getBindingResult(): BindingResult {
    if (!this.#result) {
      this.#result = new BindingResult(
        this.#givenTarget,
        this.#objectName,
        this.#settings.messageCodesResolver,
      );
      recorderOf(this.#result).printer = this.#converter;
    }
    return this.#result;
  }

  /** Binds only the fields that match one of the patterns, such as `name` or `address.*`. */
  setAllowedFields(...patterns: string[]): void {
    this.#rules.allowed = patterns;
  }

  getAllowedFields(): readonly string[] {
    return this.#rules.allowed;
  }

  /** Never binds the fields that match one of the patterns, nor anything inside them. */
  setDisallowedFields(...patterns: string[]): void {
    this.#rules.disallowed = patterns;
  }

  getDisallowedFields(): readonly string[] {
    return this.#rules.disallowed;
  }

  /** Each of these fields that is absent or blank gets an error with the code `required`. */
  setRequiredFields(...fields: string[]): void {
    this.#rules.required = fields;
  }

  getRequiredFields(): readonly string[] {
    return this.#rules.required;
  }

  /** What marks a checkbox, in place of the `_` in `_gift`. `null` turns markers off. */
  setFieldMarkerPrefix(prefix: string | null): void {
    this.#rules.markerPrefix = prefix;
  }

  /** What marks a default, in place of the `!` in `!age`. `null` turns defaults off. */
  setFieldDefaultPrefix(prefix: string | null): void {
    this.#rules.defaultPrefix = prefix;
  }

  /** Decides which headers may fill a field that no parameter names. `() => false` binds none. */
  setHeaderPredicate(predicate: (headerName: string) => boolean): void {
    this.#rules.headerPredicate = predicate;
  }

  /** Narrows the headers that are bound. */
  addHeaderPredicate(predicate: (headerName: string) => boolean): void {
    const earlier = this.#rules.headerPredicate;
    this.setHeaderPredicate((name) => atOnce(earlier(name), 'A header predicate') && predicate(name));
  }

  getHeaderPredicate(): (headerName: string) => boolean {
    return this.#rules.headerPredicate;
  }

  /** Converts every value of a type with an editor, or only those of one field. */
  registerCustomEditor(type: RawType, editor: PropertyEditorSupport): void;
  registerCustomEditor(type: RawType | null, field: string | null, editor: PropertyEditorSupport): void;
  registerCustomEditor(
    type: RawType | null,
    ...rest: [PropertyEditorSupport] | [string | null, PropertyEditorSupport]
  ): void {
    const [field, editor] = rest.length === 1 ? [null, rest[0]] : rest;
    this.#converter.addEditor(type, field && canonicalPropertyPath(field), editor);
  }

  /** Converts with a formatter: the given fields and types, or else the formatter's own `fieldType`. */
  addCustomFormatter(formatter: Formatter, ...fieldsOrTypes: (string | RawType)[]): void {
    for (const each of fieldsOrTypes.length > 0 ? fieldsOrTypes : [fieldTypeOf(formatter)]) {
      if (typeof each !== 'string') this.#converter.addFormatter(each, null, formatter);
      else this.#converter.addFormatter(formatter.fieldType ?? null, canonicalPropertyPath(each), formatter);
    }
  }

  /** Replaces every validator, the application's included. A schema given to `@Valid` still applies. */
  setValidator(validator: Validator | null): void {
    this.replaceValidators(...(validator ? [validator] : []));
  }

  replaceValidators(...validators: Validator[]): void {
    this.#validators = [];
    this.addValidators(...validators);
  }

  addValidators(...validators: Validator[]): void {
    const type = this.#target && classOf(this.#target);
    const misfit =
      type && validators.find((validator) => !atOnce(validator.supports(type), validator, 'supports'));
    if (misfit) {
      throw new ConfigurationError(
        'DS_INVALID_VALIDATOR_TARGET',
        `${misfit.constructor.name} does not support ${type.name} ("${this.#objectName}"). ` +
          "Name the objects that it is for, as in @InitBinder('order').",
      );
    }
    this.#validators = [...this.getValidators(), ...validators];
  }

  getValidators(): readonly Validator[] {
    if (this.#validators || !this.#target) return this.#validators ?? [];
    const type = classOf(this.#target);
    const { validator } = this.#settings;
    if (validator && atOnce(validator.supports(type), validator, 'supports')) return [validator];
    const declared = this.#result && recorderOf(this.#result).targetType;
    const validators: Validator[] = CLASS_VALIDATOR.appliesTo(this.#target, declared)
      ? [CLASS_VALIDATOR]
      : [];
    if (ConstraintAdapter.appliesTo(this.#target, declared))
      validators.unshift(new ConstraintAdapter(this.#settings.constraintSupport, this.#locale));
    return validators;
  }

  /**
   * Converts a simple value, or throws a `TypeMismatchException`. A blank is `null`, except as a string.
   * With an async converter, the result is a promise.
   */
  convertIfNecessary(value: unknown, type: TypeDescriptor): unknown;
  /** @internal With pauses in a long list. */
  convertIfNecessary(value: unknown, type: TypeDescriptor, pace: Pace | undefined): unknown;
  convertIfNecessary(value: unknown, type: TypeDescriptor, pace?: Pace): unknown {
    const converted = this.#converter.convert(value, type, undefined, pace);
    if (converted instanceof Promise) return converted.then((made) => (this.#converter.tab.pay(), made));
    this.#converter.tab.pay();
    return converted;
  }

  /**
   * Sets the target's fields from request parameters. A plain object as the target takes them all, as the
   * types that the schema expects. Failures go to the binding result; only what exceeds a limit is thrown.
   * With an async converter, it goes on after the call: see `whenBound`.
   */
  bind(values: ReadonlyMap<string, readonly unknown[]>, input?: ValidAttributes): void;
  /** @internal With pauses in a large form. */
  bind(values: ReadonlyMap<string, readonly unknown[]>, input: ValidAttributes | undefined, pace: Pace): void;
  bind(values: ReadonlyMap<string, readonly unknown[]>, input?: ValidAttributes, pace = Pace.UNBROKEN): void {
    if (!this.#target) throw new TypeError(`The binder for "${this.#objectName}" has no target to bind to`);
    const binding = new FormBinding(
      this.getBindingResult(),
      this.#converter,
      this.#rules,
      this.#settings.limits,
      pace,
    );
    const shape = input?.schema && SchemaShape.of(input.schema);
    const conclude = (): void => (input ? undefined : reportMissing(this.getBindingResult()));
    const apply = (): Waiting => binding.apply(values, shape)?.then(conclude) ?? void conclude();
    this.#binding = this.#binding ? this.#binding.then(apply) : apply();
    // The failure is for whoever waits. A caller who does not must not end the process by it.
    this.#binding?.catch(() => {});
  }

  /** A promise if `bind` had to wait for a converter, and otherwise nothing. `validate` waits for it too. */
  whenBound(): Awaitable<void> {
    return this.#binding;
  }

  /**
   * Applies the schema, if any, and then the validators, all reporting to the binding result. Returns what the
   * handler should receive: the schema's parsed value, or else the target.
   */
  validate({ schema, groups = [], givenGroups }: ValidAttributes = {}): Awaitable<unknown> {
    recorderOf(this.getBindingResult()).groups = givenGroups;
    const applySchema = (): unknown =>
      schema ? validateWithSchema(schema, this.#target, this.getBindingResult()) : this.#target;
    const validated = andThen(andThen(this.#binding, applySchema), (value) =>
      this.#applyValidators(value, groups),
    );
    return andThen(validated, (value) => {
      if (this.#result) reportMissing(this.#result, schema && value);
      return value;
    });
  }

  #applyValidators(
    value: unknown,
    groups: readonly string[],
    validators = this.getValidators(),
  ): Awaitable<unknown> {
    for (let index = 0; index < validators.length; index++) {
      const outcome = runValidator(validators[index]!, value, this.getBindingResult(), groups);
      if (isPromiseLike(outcome)) {
        return outcome.then(() => this.#applyValidators(value, groups, validators.slice(index + 1)));
      }
    }
    return value;
  }

  get #target(): object | null {
    return this.#result ? (this.#result.getTarget() as object | null) : this.#givenTarget;
  }

  get #rules(): FieldRules {
    return (this.#fieldRules ??= new FieldRules());
  }
}
