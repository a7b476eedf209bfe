import {
  AbstractHttpMessageConverter,
  Component,
  Configuration,
  GetMapping,
  HttpMessageNotReadableException,
  HttpMessageNotWritableException,
  PostMapping,
  RequestBody,
  RestController,
  StringHttpMessageConverter,
} from 'dispatcher-servlet';

class Point {
  x = 0;
  y = 0;
}

class PointConverter extends AbstractHttpMessageConverter<Point> {
  constructor() {
    super('text/csv', 'application/x-point');
  }

  supports(type) {
    return type === Point;
  }

  readInternal(_type, message) {
    const text = message.getBody().toString();
    if (text === 'crash') throw new Error('Crashed');
    if (!/^\d+,\d+$/.test(text)) throw new HttpMessageNotReadableException('No point');
    const [x, y] = text.split(',').map(Number);
    return Object.assign(new Point(), { x, y });
  }

  writeInternal(point, message) {
    if (point.x === 13) throw new HttpMessageNotWritableException('Unlucky');
    message.getHeaders().set('X-Point', 'yes');
    message.getBody().write(`${point.x},${point.y}`);
  }
}

@RestController()
class Points {
  @PostMapping('/point') point(@RequestBody() point: Point) {
    return point;
  }
  @GetMapping('/text') text() {
    return 'text';
  }
  @GetMapping('/map') map() {
    return { a: 1 };
  }
}

@Component()
class PointBean extends PointConverter {}

@Configuration()
class Appended {
  extendMessageConverters(converters) {
    converters.push(new PointConverter());
  }
}

@Configuration()
class WithoutText {
  extendMessageConverters(converters) {
    converters.splice(
      converters.findIndex((converter) => converter instanceof StringHttpMessageConverter),
      1,
    );
  }
}

@Configuration()
class Configured {
  configureMessageConverters(converters) {
    converters.push(new PointConverter());
  }
}

export const components = [Points];
export const profiles = {
  bean: [PointBean],
  appended: [Appended],
  withoutText: [WithoutText],
  configured: [Configured],
};
