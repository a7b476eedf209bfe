import { PostMapping, RequestBody, RestController } from 'dispatcher-servlet';

@RestController()
class Bodies {
  @PostMapping('/json') json(@RequestBody() body: unknown) {
    return { got: body };
  }
  @PostMapping('/map') map(@RequestBody() body: Map<string, unknown>) {
    return body;
  }
  @PostMapping('/list') list(@RequestBody() body: unknown[]) {
    return body;
  }
  @PostMapping('/text') text(@RequestBody() body: string) {
    return [body];
  }
  @PostMapping('/bytes') bytes(@RequestBody() body: Buffer) {
    return body.toString('hex');
  }

  @PostMapping({ path: '/optional', consumes: 'application/json' })
  optional(@RequestBody({ required: false }) body?: Map<string, unknown>) {
    return [body];
  }
}

export const components = [Bodies];
