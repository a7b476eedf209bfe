import {
  Controller,
  GetMapping,
  HttpServletRequest,
  HttpServletResponse,
  HttpSession,
  PathVariable,
  PostMapping,
  RequestBody,
  RequestParam,
  MultipartFile,
  RedirectAttributes,
  Model,
  ResponseBody,
  RestController,
  WebApplication,
} from 'dispatcher-servlet';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { directoryWith, onSpecEnd, recordingLogger } from '../../support/serve.js';

@RestController()
export class Api {
  @GetMapping('/')
  root() {
    return 'root';
  }

  @GetMapping('/users/{id}')
  user(@PathVariable() id: string) {
    return { id };
  }

  @GetMapping('/where')
  where(request: HttpServletRequest) {
    return {
      context: request.getContextPath(),
      uri: request.getRequestURI(),
      url: request.getRequestURL(),
      path: request.getServletPath(),
    };
  }

  @PostMapping({ path: '/json', consumes: 'application/json' })
  json(@RequestBody() body: object) {
    return { body };
  }

  @PostMapping('/text')
  text(@RequestBody() body: string) {
    return { body };
  }

  @PostMapping('/bytes')
  bytes(@RequestBody() body: Buffer) {
    return body.toString('hex');
  }

  @PostMapping('/stream')
  stream(body: Readable) {
    return text(body);
  }

  @PostMapping('/form')
  form(request: HttpServletRequest) {
    return request.getParameterMap();
  }

  @PostMapping({ path: '/save', params: 'draft' })
  draft() {
    return 'draft';
  }

  @PostMapping('/upload')
  async upload(@RequestParam() file: MultipartFile) {
    return String(await file.getBytes());
  }

  @GetMapping('/fail')
  fail() {
    throw new Error('broken');
  }

  @GetMapping('/raw')
  raw(response: HttpServletResponse) {
    response.raw.end('raw');
  }
}

@Controller()
export class Pages {
  @GetMapping('/go')
  go(attributes: RedirectAttributes) {
    attributes.addFlashAttribute('note', 'saved');
    return 'redirect:/page';
  }

  @GetMapping('/page')
  page(_model: Model) {
    return 'page';
  }

  @GetMapping('/inner')
  inner() {
    return 'forward:/where';
  }

  @GetMapping('/visits')
  @ResponseBody()
  visits(session: HttpSession) {
    session.setAttribute('n', (session.getAttribute<number>('n') ?? 0) + 1);
    return session.getAttribute('n');
  }
}

/** An application that is not listening. `filtered` lists the paths that its filter has seen. */
export async function guest(components = [], options = {}) {
  const filtered = [];
  class Stamp {
    doFilter(request, response, chain) {
      filtered.push(request.getRequestURI());
      response.setHeader('X-Guest', 'yes');
      return chain.doFilter(request, response);
    }
  }
  const logger = recordingLogger();
  const views = directoryWith({ 'page.hbs': '{{linkTo "/users/{id}" id=7}} {{note}}' });
  const app = await WebApplication.create({
    components: [Api, Pages, new Stamp(), ...components],
    logger,
    views,
    ...options,
  });
  onSpecEnd(() => app.close({ timeout: 200 }));
  return { app, filtered, errors: () => logger.entries.filter(({ level }) => level === 'error') };
}

export const typed = (type, body, headers = {}) => ({ body, headers: { 'content-type': type, ...headers } });

export const upload = typed(
  'multipart/form-data; boundary=b',
  '--b\r\nContent-Disposition: form-data; name="file"; filename="a.txt"\r\n\r\nhello\r\n--b--\r\n',
);
