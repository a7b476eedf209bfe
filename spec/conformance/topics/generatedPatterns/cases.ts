import { get, suite } from '../../harness/cases.js';
import { defaults } from '../../harness/configurations.js';
import { contests } from './contests.js';

export const suites = [
  suite(
    defaults,
    contests.flatMap(({ urls }) => urls.map((url) => get(url))),
  ),
];

export function javaSources(): Record<string, string> {
  const methods = contests
    .flatMap(({ patterns }) => patterns)
    .map(
      (
        pattern,
        index,
      ) => `@GetMapping("${pattern}") Object route${index}(@PathVariable Map<String, String> variables) {
        return Map.of("pattern", "${pattern}", "variables", variables);
      }`,
    );
  return {
    'Routes.java': `package topics.generatedPatterns;
      import java.util.Map;
      import org.springframework.web.bind.annotation.*;
      @RestController class Routes { ${methods.join('\n')} }`,
  };
}
