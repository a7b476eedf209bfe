// What it takes to ask Spring Boot 3.5 the cases that are written for Boot 4.

import type { Difference, Request } from './cases.js';

/** Which Spring Boot is the referee. */
export type BootVersion = 3 | 4;

/** The versions that `--boot` names: both, if it is absent. Boot 3's recordings rest on Boot 4's, so those come first. */
export function versionsFrom(argument: string | undefined): BootVersion[] {
  if (argument === undefined) return [4, 3];
  if (argument === '3' || argument === '4') return [Number(argument) as BootVersion];
  throw new Error(`--boot is 3 or 4, not ${argument}.`);
}

/** Boot 4's names, and what Boot 3, Spring 6 and Jackson 2 call the same thing. */
const javaNames: [RegExp, string][] = [
  [/\bboot\.webmvc\.autoconfigure\./g, 'boot.autoconfigure.web.servlet.'],
  [/\bboot\.webmvc\.error\./g, 'boot.web.servlet.error.'],
  [/\bboot\.web\.error\.\*;/g, '$& import org.springframework.boot.web.server.*;'],
  [/\btools\.jackson\./g, 'com.fasterxml.jackson.'],
  [
    /\bJsonMapper\.shared\(\)/g,
    'org.springframework.http.converter.json.Jackson2ObjectMapperBuilder.json().build()',
  ],
  [/\bJacksonJsonHttpMessageConverter\b/g, 'MappingJackson2HttpMessageConverter'],
  [/\bJacksonJsonView\b/g, 'MappingJackson2JsonView'],
  [/\bUNPROCESSABLE_CONTENT\b/g, 'UNPROCESSABLE_ENTITY'],
  [/(?<=getHeaders\(\))\.containsHeader\(/g, '.containsKey('],
  [
    /\bHttpHeaders\.copyOf\((\w+)\)/g,
    'new HttpHeaders(new org.springframework.util.LinkedMultiValueMap<>($1))',
  ],
  // Only the suites that declare `needsBoot4` may depend on such a line.
  [/^.*\/\/ Boot 4 only$/gm, ''],
];

/** A twin's source as it compiles against Boot 3. Lines keep their numbers. */
export function javaForBoot3(source: string): string {
  return javaNames.reduce((text, [name, older]) => text.replace(name, older), source);
}

/** Boot 3's key for a setting. */
export function keyForBoot3(key: string): string {
  return key.replace(/^spring\.web\.error\./, 'server.error.');
}

/** What a request is declared to differ in. An answer that is pinned for both versions has each one's timestamp. */
export function differenceOf(
  { difference, differenceOnBoot3 }: Request,
  version: BootVersion,
): Difference | undefined {
  if (version === 4) return difference;
  if (differenceOnBoot3 !== undefined) return differenceOnBoot3 ?? undefined;
  const json = difference?.answer.json as { timestamp?: unknown } | undefined;
  if (json?.timestamp !== '<time>') return difference;
  return { ...difference!, answer: { ...difference!.answer, json: { ...json, timestamp: '<time>+00:00' } } };
}
