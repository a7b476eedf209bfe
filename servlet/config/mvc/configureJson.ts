import { type JsonSettings, moduleContents } from '../../../core/bind/json/JsonSettings.js';
import type { MappingSettings } from '../../../core/bind/json/mapData.js';
import {
  adjustMapper,
  mappingSettingsOf,
  ObjectMapper,
} from '../../../core/bind/json/mapper/ObjectMapper.js';
import type { SimpleModule } from '../../../core/bind/json/mapper/SimpleModule.js';
import type { ApplicationContext } from '../../../core/context/ApplicationContext.js';

const mappers = new WeakMap<ApplicationContext, ObjectMapper>();

/** A mapper that is a bean takes the place of the `standard` one. Otherwise the modules that are beans join that. */
export function provideMapper(context: ApplicationContext, standard: ObjectMapper): void {
  const beans = context.getBeans();
  const isReplaced = beans.some((bean) => bean instanceof ObjectMapper);
  for (const bean of isReplaced ? [] : beans)
    if (moduleContents.has(bean)) standard.addModule(bean as SimpleModule);
  mappers.set(context, isReplaced ? context.getBean(ObjectMapper) : standard);
}

export function mapperOf(context: ApplicationContext): ObjectMapper {
  return mappers.get(context) ?? new ObjectMapper();
}

/** Gives the application's mapper its converters and limits, and returns the mapper's own settings. */
export function shareWithMapper(
  context: ApplicationContext,
  { conversionService, limits }: MappingSettings,
): JsonSettings {
  const mapper = mapperOf(context);
  adjustMapper(mapper, ({ json }) => ({ conversionService, limits, json }));
  return mappingSettingsOf(mapper).json;
}
