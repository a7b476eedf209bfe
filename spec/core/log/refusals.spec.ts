import { expect } from 'chai';
import {
  ExceptionHandler,
  Field,
  GetMapping,
  HttpServletRequest,
  ModelAttribute,
  MultipartFile,
  PostMapping,
  RequestBody,
  RequestParam,
  ResponseEntity,
  ResponseStatusException,
  RestController,
  RestControllerAdvice,
  Valid,
} from 'dispatcher-servlet';
import * as v from 'valibot';
import { eventually, serve } from '../../support/serve.js';

const SECRET = 'hunter2"] x';

class Login {
  @Field() pin: number = 0;
}

@RestController()
class Api {
  @GetMapping('/number') number(@RequestParam() n: number) {
    return n;
  }
  @GetMapping('/mail') mail(@Valid(v.pipe(v.string(), v.email())) @RequestParam() to: string) {
    return to;
  }
  @PostMapping('/json') json(@RequestBody() login: Login) {
    return login;
  }
  @PostMapping('/form') form(@ModelAttribute() login: Login) {
    return login;
  }
  @PostMapping('/upload') upload(@RequestParam() file: MultipartFile) {
    return file.getSize();
  }
  @GetMapping('/own') own() {
    throw new ResponseStatusException(400, 'mine');
  }
}

const json = (body: string) => ({ body, headers: { 'content-type': 'application/json' } });
const upload = {
  headers: { 'content-type': 'multipart/form-data; boundary=b' },
  body: `--b\r\nContent-Disposition: form-data; name="file"; filename="a"\r\n\r\n${'x'.repeat(300)}\r\n--b--\r\n`,
};
const sent = encodeURIComponent(SECRET);

const REFUSALS = [
  ['a missing parameter', 400, /parameter 'n'/, (s) => s.get('/number')],
  ['a type mismatch', 400, /'n'.*For input string: "\*\*\*"/, (s) => s.get(`/number?n=${sent}`)],
  ['an invalid parameter', 400, /field 'to': Invalid email/, (s) => s.get(`/mail?to=${sent}`)],
  ['an invalid form', 400, /field 'pin'/, (s) => s.form('/form', `pin=+${sent}`)],
  ['malformed JSON', 400, /JSON parse error/, (s) => s.post('/json', json('{"pin": hunter2}'))],
  ['JSON of the wrong type', 400, /field 'pin'/, (s) => s.post('/json', { json: { pin: SECRET } })],
  ['a large body', 413, /limits\.bodySize/, (s) => s.post('/json', { json: 'x'.repeat(300) })],
  ['a large upload', 413, /limits\.fileSize/, (s) => s.post('/upload', upload)],
  ['a badly encoded query', 400, /cannot be decoded/, (s) => s.get('/number?n=hunter2%zz')],
  ['a malformed path', 400, /percent-encoded/, (s) => s.get('/a|b?password=hunter2')],
  ['a wrong method', 405, /'POST' is not supported/, (s) => s.post('/number')],
] as const;

describe('The log of refused requests', () => {
  for (const problemDetails of [false, true, 'everywhere']) {
    for (const [what, status, cause, send] of REFUSALS) {
      it(`names ${what} in one warning, without the value (problemDetails: ${problemDetails})`, async () => {
        const server = await serve([Api], { problemDetails, limits: { bodySize: 200, fileSize: 200 } });
        expect((await send(server)).status).to.equal(status);
        expect(server.log.map(({ level }) => level)).to.eql(['warn']);
        expect(server.log[0].message).to.match(cause);
        expect(JSON.stringify(server.log)).not.to.include('hunter');
      });
    }
  }

  it('names bad input that a filter ran into', async () => {
    const filter = { doFilter: (request: HttpServletRequest) => void request.getParameter('n') };
    const { get, log } = await serve([
      Api,
      new (class Reader {
        doFilter = filter.doFilter;
      })(),
    ]);
    expect((await get('/number?n=%zz')).status).to.equal(400);
    expect(log.map(({ message }) => message).join()).to.match(/cannot be decoded.* for GET \/number$/);
  });

  it('is silent about an unknown path, and about what the application throws or handles itself', async () => {
    @RestControllerAdvice()
    class Advice {
      @ExceptionHandler() handle(_ex: Error) {
        return ResponseEntity.badRequest().build();
      }
    }
    for (const problemDetails of [false, true]) {
      const { get, log } = await serve([Api], { problemDetails });
      await get('/nowhere');
      await get('/own');
      expect(log).to.eql([]);
    }
    const { get, log } = await serve([Api, Advice]);
    await get('/number');
    expect(log).to.eql([]);
  });

  it('names a malformed forwarded header', async () => {
    const { get, log } = await serve([Api], { forwardedHeaders: true });
    expect((await get('/number?n=1', { 'x-forwarded-port': 'x' })).status).to.equal(400);
    expect(log.map(({ level }) => level)).to.eql(['warn']);
    expect(log[0].message).to.match(/port/i);
  });

  it('keeps a line short', async () => {
    const { post, log } = await serve([Api]);
    await post('/json', { headers: { 'content-type': `a/${'b'.repeat(8000)}` }, body: '1' });
    expect(log[0].message.length).to.be.below(1200);
  });

  it('counts what it leaves out of a flood, for each application on its own', async () => {
    const [flooded, calm] = [await serve([Api]), await serve([Api])];
    const request = 'GET /number HTTP/1.1\r\nHost: a\r\n';
    await flooded.raw(`${request}\r\n`.repeat(299) + `${request}Connection: close\r\n\r\n`);
    await calm.get('/number');
    await eventually(() => flooded.log.reduce((sum, { leftOut = 1 }) => sum + leftOut, 0) === 300);
    expect(flooded.log.length).to.be.below(150);
    expect(calm.log).to.have.length(1);
  });
});
