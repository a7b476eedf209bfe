import type { Limits } from '../lang/Limits.js';
import { Locale } from '../lang/Locale.js';
import type { ConversionService, LocaleSupplier } from './convert/ConversionService.js';
import { TypeConverter } from './convert/TypeConverter.js';
import type { TypeDescriptor } from './convert/TypeDescriptor.js';

/** What all the binders of one application share. */
export interface BinderSettings {
  readonly conversionService: ConversionService;
  readonly limits: Limits;
}

/** Converts request values for one handler argument. */
export class WebDataBinder {
  readonly #target: object | null;
  readonly #objectName: string;
  readonly #converter: TypeConverter;

  constructor(
    target: object | null,
    objectName: string,
    settings: BinderSettings,
    locale: LocaleSupplier = Locale.getDefault,
  ) {
    this.#target = target;
    this.#objectName = objectName;
    this.#converter = new TypeConverter(settings.conversionService, locale);
  }

  getTarget(): object | null {
    return this.#target;
  }

  getObjectName(): string {
    return this.#objectName;
  }

  convertIfNecessary(value: unknown, type: TypeDescriptor): unknown {
    return this.#converter.convert(value, type);
  }
}
