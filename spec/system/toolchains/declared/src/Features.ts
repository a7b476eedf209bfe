// Each handler needs a library that the package loads on first use.
import {
  Configuration,
  CookieValue,
  DateTimeFormat,
  GetMapping,
  type MultipartFile,
} from 'dispatcher-servlet';
import { PostMapping, RequestBody, RequestMapping, RequestParam, RestController } from 'dispatcher-servlet';
import type { ResourceHandlerRegistry, WebMvcConfigurer } from 'dispatcher-servlet';
import type { Crate } from './types.js';

@RestController()
@RequestMapping('/features')
export class Features {
  @GetMapping('/date')
  date(@RequestParam() @DateTimeFormat('dd.MM.yyyy') day: Date, @CookieValue() visits: number) {
    return { day, visits };
  }

  @PostMapping('/upload')
  upload(@RequestParam() photo: MultipartFile) {
    return { name: photo.getOriginalFilename(), size: photo.getSize() };
  }

  @PostMapping('/xml')
  xml(@RequestBody() crate: Crate) {
    return crate;
  }

  @PostMapping('/text')
  text(@RequestBody() text: string) {
    return { text };
  }
}

@Configuration()
export class Resources implements WebMvcConfigurer {
  addResourceHandlers(registry: ResourceHandlerRegistry) {
    registry.addResourceHandler('/static/**').addResourceLocations('resources/static');
  }
}
