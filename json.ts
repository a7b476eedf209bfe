// The public surface of `dispatcher-servlet/json`: the counterpart of Jackson.
import { ArrayNode, JsonNode, ObjectNode } from './core/bind/json/mapper/JsonNode.js';
import { ObjectMapper } from './core/bind/json/mapper/ObjectMapper.js';
import { SimpleModule } from './core/bind/json/mapper/SimpleModule.js';
import { MappingJacksonValue } from './core/bind/json/write/Members.js';
import { claimAndName } from './core/lang/copies.js';

// Decorators
export type { LazyClass } from './core/bind/json/annotations/jsonAnnotation.js';
export {
  type JsonSubType,
  JsonSubTypes,
  JsonTypeInfo,
  type JsonTypeInfoAttributes,
  JsonTypeName,
} from './core/bind/json/annotations/polymorphism.js';
export {
  type Include,
  JsonAlias,
  JsonAnyGetter,
  JsonAnySetter,
  JsonBackReference,
  JsonCreator,
  type JsonCreatorAttributes,
  JsonGetter,
  JsonIgnore,
  JsonIgnoreProperties,
  type JsonIgnorePropertiesAttributes,
  JsonInclude,
  type JsonIncludeAttributes,
  JsonManagedReference,
  JsonProperty,
  type JsonPropertyAttributes,
  JsonPropertyOrder,
  type JsonPropertyOrderAttributes,
  JsonSetter,
  JsonValue,
  JsonView,
} from './core/bind/json/annotations/properties.js';
export {
  JsonDeserialize,
  type JsonDeserializeAttributes,
  JsonFormat,
  type JsonFormatAttributes,
  JsonNaming,
  JsonSerialize,
  type JsonSerializeAttributes,
} from './core/bind/json/annotations/values.js';
export {
  PropertyNamingStrategies,
  type PropertyNamingStrategy,
} from './core/bind/json/mapper/PropertyNamingStrategies.js';

// The mapper
export type { Inclusion, JsonFeature } from './core/bind/json/JsonSettings.js';
export {
  DateTimeFeature,
  DeserializationFeature,
  EnumFeature,
  MapperFeature,
  SerializationFeature,
} from './core/bind/json/mapper/features.js';
export type { NodeValue } from './core/bind/json/mapper/JsonNode.js';
export type { JsonType } from './core/bind/json/mapper/JsonType.js';
export type { ObjectWriter } from './core/bind/json/mapper/ObjectMapper.js';
export {
  ArrayNode,
  JsonNode,
  MappingJacksonValue,
  ObjectMapper,
  ObjectMapper as JsonMapper,
  ObjectNode,
  SimpleModule,
};

// Serializers and deserializers, under the names of Jackson 3 and 2
export { JsonGenerator, type JsonNumber } from './core/bind/json/mapper/JsonGenerator.js';
export { JsonParser, JsonToken } from './core/bind/json/mapper/JsonParser.js';
export {
  DeserializationContext,
  ValueDeserializer,
  ValueDeserializer as JsonDeserializer,
  ValueDeserializer as StdDeserializer,
} from './core/bind/json/mapper/ValueDeserializer.js';
export {
  SerializationContext,
  SerializationContext as SerializerProvider,
  ToStringSerializer,
  ValueSerializer,
  ValueSerializer as JsonSerializer,
  ValueSerializer as StdSerializer,
} from './core/bind/json/mapper/ValueSerializer.js';

claimAndName({ ArrayNode, JsonNode, MappingJacksonValue, ObjectMapper, ObjectNode, SimpleModule });
