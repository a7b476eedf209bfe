// One application, which `fetchHosts.spec.ts` runs under each host. Its arguments say which.
import { Cookie, GetMapping, HttpServletRequest, HttpServletResponse, HttpSession } from 'dispatcher-servlet';
import { MultipartFile, PathVariable, PostMapping, RequestBody, RequestParam } from 'dispatcher-servlet';
import { Controller, ResponseEntity, RestController, SseEmitter, WebApplication } from 'dispatcher-servlet';
import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';

const state = { made: 0, events: [] as string[], errors: [] as string[] };

@RestController()
class Api {
  @GetMapping('/state') state() {
    return state;
  }
  @GetMapping('/teas/{id}') tea(@PathVariable() id: number, request: HttpServletRequest) {
    return { id, address: request.getRemoteAddr(), url: request.getRequestURL() };
  }
  @GetMapping('/names/{name}') name(@PathVariable() name: string) {
    return [name];
  }
  @PostMapping('/json') json(@RequestBody() body: object) {
    return body;
  }
  @GetMapping('/nothing') nothing() {
    return ResponseEntity.noContent().build();
  }
  @GetMapping('/visits') visits(session: HttpSession, response: HttpServletResponse) {
    session.setAttribute('n', (session.getAttribute<number>('n') ?? 0) + 1);
    response.addCookie(new Cookie('theme', 'dark'));
    return session.getAttribute('n');
  }
  @PostMapping('/upload') async upload(@RequestParam() file: MultipartFile) {
    return createHash('sha256')
      .update(await file.getBytes())
      .digest('hex');
  }
  @PostMapping('/sink') async sink(request: HttpServletRequest) {
    state.events.push('reading');
    await request.readAllBytes().then(
      () => state.events.push('whole'),
      () => state.events.push('half'),
    );
  }
  @PostMapping('/echo') echo(request: Request) {
    return new Response(request.body);
  }
  @GetMapping('/proxy') proxy(@RequestParam() to: string) {
    return fetch(to);
  }
  @GetMapping('/blob') blob() {
    return new Blob(['a,b'], { type: 'text/csv' });
  }
  @GetMapping('/endless') async *endless() {
    try {
      for (; ; state.made += 65536) yield Buffer.alloc(65536);
    } finally {
      state.events.push('closed');
    }
  }
  @GetMapping('/events') events() {
    const emitter = new SseEmitter(0);
    void emitter.send('one').then(() => sleep(20).then(() => emitter.send('two')));
    emitter.onCompletion(() => state.events.push('completed'));
    return emitter;
  }
  @GetMapping('/slow') async slow(signal: AbortSignal) {
    signal.addEventListener('abort', () => state.events.push('aborted'));
    state.events.push('waiting');
    await sleep(60_000, null, { signal });
  }
  @GetMapping('/broken') async *broken(@RequestParam() after: number) {
    yield 'Half';
    if (after > 0) await sleep(after);
    throw new Error('Halfway');
  }
  @GetMapping('/admin/secret') secret() {
    return 'Secret';
  }
}

@Controller()
class Pages {
  @GetMapping('/old') old() {
    return 'redirect:/teas/1';
  }
}

const quiet = () => {};
const error = (details, message) => state.errors.push(details.err?.message ?? message);
const app = await WebApplication.create({
  components: [Api, Pages],
  limits: { bodySize: 100_000 },
  logger: { error, warn: quiet, info: quiet, debug: quiet },
});

const [modules, mounting] = process.argv.slice(2);
const load = (path) => import(pathToFileURL(`${modules}/${path}`).href);
let handler = app.fetch;
if (mounting) {
  const hono = new (await load('hono/dist/index.js')).Hono();
  hono.use('/api/admin/*', async (c) => c.text('Denied', 401));
  hono.mount('/api', app.fetch, mounting === 'context' ? (c) => c : undefined);
  handler = hono.fetch;
}

const { Bun, Deno } = globalThis;
const announce = ({ port }) => console.log(`http://localhost:${port}`);
const address = { hostname: '127.0.0.1', port: 0 };
if (Bun) announce(Bun.serve({ ...address, fetch: handler }));
else if (Deno) Deno.serve({ ...address, onListen: announce }, handler);
else (await load('@hono/node-server/dist/index.mjs')).serve({ ...address, fetch: handler }, announce);
