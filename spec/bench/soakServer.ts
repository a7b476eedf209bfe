import {
  ControllerAdvice,
  ExceptionHandler,
  GetMapping,
  HttpServletRequest,
  HttpSession,
  Locale,
  ModelAndView,
  ModelAttribute,
  MultipartFile,
  PathVariable,
  PostMapping,
  ProblemDetail,
  RequestBody,
  RequestParam,
  ResponseEntity,
  RestController,
  Valid,
  WebApplication,
} from 'dispatcher-servlet';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { z } from 'zod';

const [directory] = process.argv.slice(2);

class Missing extends Error {}

class Note {
  text = '';
  count = 0;
}

@RestController()
class Soak {
  @GetMapping('/items/{mark}') async item(
    @PathVariable() mark: string,
    locale: Locale,
    request: HttpServletRequest,
  ) {
    request.setAttribute('mark', mark);
    await setImmediate();
    return { mark: request.getAttribute('mark'), language: locale.getLanguage() };
  }
  @PostMapping('/notes') note(
    @Valid(z.object({ text: z.string(), count: z.number().min(1) })) @RequestBody() note: Note,
  ) {
    return note;
  }
  @PostMapping('/forms') form(@ModelAttribute() note: Note) {
    return note;
  }
  @PostMapping('/uploads') async upload(@RequestParam() file: MultipartFile) {
    return { start: String(await file.getBytes()).slice(0, 40) };
  }
  @GetMapping('/pages/{mark}') page(@PathVariable() mark: string) {
    return new ModelAndView('page', { mark });
  }
  @GetMapping('/forwards/{mark}') forward(@PathVariable() mark: string) {
    return new ModelAndView(`forward:/items/${mark}`);
  }
  @GetMapping('/sessions/{mark}') session(@PathVariable() mark: string, session: HttpSession) {
    if (session.getAttribute('mark') === null) session.setAttribute('mark', mark);
    return { mark: session.getAttribute('mark') };
  }
  @GetMapping('/missing/{mark}') async missing(@PathVariable() mark: string) {
    await setImmediate();
    throw new Error('Lookup failed', { cause: new Missing(mark) });
  }
  @GetMapping('/broken/{mark}') broken(@PathVariable() mark: string) {
    throw new TypeError(mark);
  }
  @GetMapping('/numbers') number(@RequestParam() value: number) {
    return value;
  }
  @GetMapping('/slow') async slow(request: HttpServletRequest) {
    await setTimeout(60_000, null, { signal: request.getSignal() });
  }
  @GetMapping('/endless') endless() {
    const source = new Readable({
      read: () => void setTimeout(5).then(() => source.push('x'.repeat(20_000))),
    });
    return ResponseEntity.ok().contentType('application/octet-stream').body(source);
  }
}

@ControllerAdvice()
class Problems {
  @ExceptionHandler() missing(error: Missing) {
    return ProblemDetail.forStatusAndDetail(404, error.message);
  }
}

let loggedErrors = 0;
const ignore = () => undefined;
const app = await WebApplication.create({
  components: [Soak, Problems],
  views: join(directory, 'views'),
  multipart: { location: join(directory, 'uploads') },
  error: { includeMessage: 'always' },
  // Low enough to be reached during the warm-up, so that sessions are dropped all through the run.
  limits: { sessions: 500 },
  logger: { error: () => void loggedErrors++, warn: ignore, info: ignore, debug: ignore },
});
const server = await app.listen(0, '127.0.0.1');

process.on('disconnect', () => process.exit());
process.on('message', async () => {
  await setTimeout(500);
  globalThis.gc();
  const files = readdirSync(join(directory, 'uploads')).length;
  process.send({ heap: process.memoryUsage().heapUsed, files, loggedErrors });
});
process.send(server.address().port);
