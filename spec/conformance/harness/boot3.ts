// What it takes to ask Spring Boot 3.5 the cases that are written for Boot 4.

/** Which Spring Boot is the referee. */
export type BootVersion = 3 | 4;

/** The versions that `--boot` names: both, if it is absent. Boot 3's recordings rest on Boot 4's, so those come first. */
export function versionsFrom(argument: string | undefined): BootVersion[] {
  if (argument === undefined) return [4, 3];
  if (argument === '3' || argument === '4') return [Number(argument) as BootVersion];
  throw new Error(`--boot is 3 or 4, not ${argument}.`);
}

/** The echo view stands in for templates, so its mapper is to write a date alike under both versions. */
const PLAIN_MAPPER =
  'org.springframework.http.converter.json.Jackson2ObjectMapperBuilder.json()' +
  `.simpleDateFormat("yyyy-MM-dd'T'HH:mm:ss.SSSX").build()`;

/** Boot 4's names, and what Boot 3, Spring 6 and Jackson 2 call the same thing. */
const javaNames: [RegExp, string][] = [
  [/\bboot\.webmvc\.autoconfigure\./g, 'boot.autoconfigure.web.servlet.'],
  [/\bboot\.webmvc\.error\./g, 'boot.web.servlet.error.'],
  [/\bboot\.web\.error\.\*;/g, '$& import org.springframework.boot.web.server.*;'],
  [/\btools\.jackson\.databind\.json\.JsonMapper(?= \w+\))/g, 'ObjectMapper'],
  [/\bValue(Serializer|Deserializer)\b/g, 'Json$1'],
  [/\b(serialize|deserialize)\([^)]*Context \w+\)/g, '$& throws java.io.IOException'],
  [/\bSerializationContext\b/g, 'SerializerProvider'],
  [/\.write(String|Number)Property\(/g, '.write$1Field('],
  [/\.asString\(/g, '.asText('],
  [/\bparser\.getString\(/g, 'parser.getText('],
  [/\btools\.jackson\./g, 'com.fasterxml.jackson.'],
  [/\bJsonMapper\.shared\(\)/g, PLAIN_MAPPER],
  [/\bJacksonJsonHttpMessageConverter\b/g, 'MappingJackson2HttpMessageConverter'],
  [/\bJacksonJsonView\b/g, 'MappingJackson2JsonView'],
  [/\bUNPROCESSABLE_CONTENT\b/g, 'UNPROCESSABLE_ENTITY'],
  [/(?<=getHeaders\(\))\.containsHeader\(/g, '.containsKey('],
  [
    /\bHttpHeaders\.copyOf\((\w+)\)/g,
    'new HttpHeaders(new org.springframework.util.LinkedMultiValueMap<>($1))',
  ],
  // Jackson 2 would make a HashSet, whose order changes from run to run.
  [
    /\bprivate Set<Interest>/g,
    '@com.fasterxml.jackson.databind.annotation.JsonDeserialize(as = LinkedHashSet.class) $&',
  ],
  // Only the suites that declare `needsBoot4` may depend on such a line.
  [/^.*\/\/ Boot 4 only$/gm, ''],
];

/** A twin's source as it compiles against Boot 3. Lines keep their numbers. */
export function javaForBoot3(source: string): string {
  return javaNames.reduce((text, [name, older]) => text.replace(name, older), source);
}

const keyPrefixes = {
  'spring.web.error.': 'server.error.',
  'server.request.header.forwarded.strategy': 'server.forward-headers-strategy',
  'spring.jackson.datatype.enum.': 'spring.jackson.deserialization.',
  'spring.jackson.datatype.datetime.': 'spring.jackson.serialization.',
};

/** Boot 3's key for a setting. */
export function keyForBoot3(key: string): string {
  return Object.entries(keyPrefixes).reduce((text, [prefix, older]) => text.replace(prefix, older), key);
}
