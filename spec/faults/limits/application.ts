import {
  ExceptionHandler,
  Field,
  GetMapping,
  HttpServletRequest,
  HttpServletResponse,
  HttpSession,
  ModelAttribute,
  MultipartFile,
  PathVariable,
  PostMapping,
  RequestBody,
  RequestMapping,
  RequestParam,
  ResponseEntity,
  RestController,
  RestControllerAdvice,
  Valid,
  WebApplication,
  BindingLimitException,
} from 'dispatcher-servlet';
import * as v from 'valibot';
import { z } from 'zod';
import { LargeAnswers } from './largeAnswers.js';
import { hardInputs } from './hardInputs.js';
import { Stalls } from './Stalls.js';

// A program with every limit at its default, for the specs and the benchmark that need a process of their own.

class Line {
  name?: string;
  count?: number;
}

class Tree {
  name?: string;
  @Field(() => Tree) parent?: Tree;
  @Field(() => [Tree]) children?: Tree[];
  @Field([String]) tags?: string[];
  @Field(Map, String) labels?: Map<string, string>;
}

const FIELDS = [...'abcdefghij'];
const fields = (schema) => Object.fromEntries(FIELDS.map((name) => [name, schema]));
const sizeOf = (data) => data.length ?? Object.keys(data).length;

@RestController()
class Inputs {
  @PostMapping('/plain') plain(@RequestBody() data: object) {
    return sizeOf(data);
  }
  @PostMapping('/lines') lines(@RequestBody({ type: [Line] }) lines: Line[]) {
    return lines.length;
  }
  @PostMapping('/strings') strings(@RequestBody({ type: [String] }) strings: string[]) {
    return strings.length;
  }
  @PostMapping('/zod') zod(
    @Valid(z.array(z.object(fields(z.string())))) @RequestBody({ type: [Line] }) lines: Line[],
  ) {
    return lines.length;
  }
  @PostMapping('/valibot') valibot(
    @Valid(v.object({ lines: v.array(v.object(fields(v.string()))) })) @RequestBody() data: object,
  ) {
    return sizeOf(data);
  }
  @PostMapping('/names') names(@Valid(z.array(z.string().min(1))) @RequestBody() names: string[]) {
    return names.length;
  }
  @PostMapping('/valid') valid(
    @Valid(z.array(z.object({ count: z.number() }))) @RequestBody({ type: [Line] }) lines: Line[],
  ) {
    return lines.length;
  }
  @PostMapping('/text') text(@RequestBody() text: string) {
    return text.length;
  }
  @PostMapping('/parameters') parameters(request: HttpServletRequest) {
    return request.getParameterMap().size;
  }
  @PostMapping('/tree') tree(@ModelAttribute() tree: Tree) {
    return tree.tags?.length ?? tree.children?.length ?? tree.labels?.size ?? 0;
  }
  @PostMapping('/upload') upload(@RequestParam('file', { type: [MultipartFile] }) files: MultipartFile[]) {
    return files.reduce((sum, file) => sum + file.getSize(), 0);
  }
  @GetMapping('/forward/{left}') async forward(
    @PathVariable() left: number,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ) {
    if (left === 0) return 0;
    await request.getRequestDispatcher(`/forward/${left - 1}`).forward(request, response);
  }
  @GetMapping('/session') session(session: HttpSession) {
    session.setAttribute('visits', (session.getAttribute('visits') ?? 0) + 1);
    return session.getAttribute('visits');
  }
  @GetMapping(['/files/**', '/**/last']) files() {
    return 0;
  }
  @GetMapping('/causes/{length}') causes(@PathVariable() length: number) {
    let error = new Error('root');
    for (let link = 1; link < length; link++) error = new Error(`link ${link}`, { cause: error });
    throw error;
  }
  @RequestMapping('/usage') usage() {
    const { user, system } = process.cpuUsage();
    return { milliseconds: (user + system) / 1000, peakKiB: process.resourceUsage().maxRSS };
  }
}

/** Its answers show that a refusal has been through the resolvers. */
@RestControllerAdvice()
class Refusals {
  @ExceptionHandler() refuse(error: Error) {
    const isBadInput = error instanceof BindingLimitException || /NotReadable/.test(error.constructor.name);
    const status = error.getStatusCode?.() ?? (isBadInput ? 400 : 500);
    const errors = error.getErrorCount?.();
    return ResponseEntity.status(status)
      .headers(error.getHeaders?.() ?? {})
      .body({
        resolved: errors ? `${errors} errors` : error.message.slice(0, 300),
      });
  }
}

const app = await WebApplication.create({
  components: [Inputs, LargeAnswers, ...hardInputs, Stalls, Refusals],
  xml: true,
  logger: false,
});
const server = await app.listen(0, '127.0.0.1');
console.log(`http://localhost:${server.address().port}`);
