import { checkWritable } from '../../../core/bind/json/checkJson.js';
import type { Inclusion, Jackson2, JsonFeature, JsonSettings } from '../../../core/bind/json/JsonSettings.js';
import { FEATURE_GROUPS } from '../../../core/bind/json/mapper/features.js';
import {
  adjustMapper,
  mappingSettingsOf,
  ObjectMapper,
} from '../../../core/bind/json/mapper/ObjectMapper.js';
import {
  PropertyNamingStrategies,
  type PropertyNamingStrategy,
} from '../../../core/bind/json/mapper/PropertyNamingStrategies.js';
import { decorators } from '../../../core/bind/json/model/traits.js';
import { SimpleDateFormat } from '../../../core/bind/format/SimpleDateFormat.js';
import type { ApplicationContext, Offers } from '../../../core/context/ApplicationContext.js';
import { ConfigurationError } from '../../../core/lang/ConfigurationError.js';
import { declaredBodyTypesOf } from '../../../core/method/body/declaredBody.js';
import { responseViewOf } from '../../../core/method/body/jsonViews.js';
import type { HandlerMethod } from '../../../core/method/HandlerMethod.js';
import type { Boot3 } from '../../../core/web/exchange/Boot3.js';
import { mapperOf, provideMapper } from '../mvc/configureJson.js';
import { type BootProperties, flag, oneOf, type Reader, text } from './BootProperties.js';

const naming: Reader<PropertyNamingStrategy> = [
  'a strategy such as SNAKE_CASE',
  (value) => {
    const name = value.replace(/.*[.$]/, '') as keyof typeof PropertyNamingStrategies;
    const found =
      name !== 'NamingBase' && Object.hasOwn(PropertyNamingStrategies, name)
        ? PropertyNamingStrategies[name]
        : undefined;
    return typeof found === 'function' ? new found() : found;
  },
];

const inclusion = oneOf<Inclusion>({
  always: 'ALWAYS',
  'non-null': 'NON_NULL',
  'non-absent': 'NON_ABSENT',
  'non-empty': 'NON_EMPTY',
  'non-default': 'NON_DEFAULT',
  'use-defaults': 'ALWAYS',
});

/** The application's `ObjectMapper`, set up from the `spring.jackson.*` keys as Boot does. */
export class JsonSupport {
  readonly #mapper = new ObjectMapper();
  readonly #jackson2: Jackson2 | undefined;

  constructor(boot: BootProperties, boot3?: Boot3) {
    const mapper = this.#mapper;
    this.#jackson2 = boot3?.jackson2;
    amend(mapper, { jackson2: this.#jackson2 });
    for (const [feature, state] of Object.entries(boot3?.jsonFeatures ?? {}))
      mapper.configure(feature as JsonFeature, state);
    if (!boot.hasAny('spring.jackson')) return;
    const apply = <T>(key: string, reader: Reader<T>, set: (value: T) => unknown): void => {
      const value = boot.get(`spring.jackson.${key}`, reader);
      try {
        if (value !== undefined) set(value);
      } catch (cause) {
        const message = `The property "spring.jackson.${key}": ${(cause as Error).message}`;
        throw new ConfigurationError('DS_INVALID_PROPERTY', message, { cause });
      }
    };
    apply('property-naming-strategy', naming, (value) => mapper.propertyNamingStrategy(value));
    apply('default-property-inclusion', inclusion, (value) => mapper.setDefaultPropertyInclusion(value));
    apply('date-format', text, (value) => mapper.setDateFormat(new SimpleDateFormat(value)));
    apply('time-zone', text, (value) => mapper.setTimeZone(value));
    for (const [group, features] of Object.entries(FEATURE_GROUPS)) {
      for (const feature of Object.values(features))
        apply(`${group}.${feature.toLowerCase().replaceAll('_', '-')}`, flag, (state) =>
          mapper.configure(feature, state),
        );
    }
    // Off is how it always is.
    if (boot.get('spring.jackson.serialization.fail-on-empty-beans', flag))
      boot.disregard('spring.jackson.serialization.fail-on-empty-beans');
  }

  get offers(): Offers {
    return [[ObjectMapper, () => this.#mapper]];
  }

  /** Once the components are made. */
  async attachTo(context: ApplicationContext): Promise<void> {
    const findComponent = (type: unknown): unknown =>
      context.getBeans().find((bean) => bean.constructor === type);
    for (const mapper of [this.#mapper, ...context.getBeans().filter((bean) => bean instanceof ObjectMapper)])
      amend(mapper, { findComponent, jackson2: this.#jackson2 });
    provideMapper(context, this.#mapper);
  }
}

function amend(mapper: ObjectMapper, change: Partial<JsonSettings>): void {
  adjustMapper(mapper, (settings) => ({ ...settings, json: { ...settings.json, ...change } }));
}

/** Fails the start-up for a mistake in the JSON decorators of a handler, or of a class that it answers with. */
export function checkAnswers(context: ApplicationContext, methods: readonly HandlerMethod[]): void {
  if (!decorators.areInUse) return;
  methods.forEach(responseViewOf);
  checkWritable(methods.flatMap(declaredBodyTypesOf), mappingSettingsOf(mapperOf(context)).json);
}
