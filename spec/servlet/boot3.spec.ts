import { expect } from 'chai';
import {
  ContentDisposition,
  Controller,
  ControllerAdvice,
  ErrorResponseException,
  GetMapping,
  HttpServletRequest,
  HttpServletResponse,
  HttpStatus,
  PostMapping,
  ProblemDetail,
  RequestBody,
  RequestMapping,
  RequestParam,
  ResponseEntity,
  ResponseStatusException,
  RestController,
  WebApplication,
} from 'dispatcher-servlet';
import { JsonNode, ObjectMapper } from 'dispatcher-servlet/json';
import {
  get,
  header,
  MockMvcBuilders,
  redirectedUrl,
  redirectedUrlPattern,
} from 'dispatcher-servlet/testing';
import { serve, startUpError } from '../support/serve.js';

const SOLD_OUT = ProblemDetail.forStatus(422);

@Controller()
class Shop {
  @GetMapping('/problem/*') problem() {
    return SOLD_OUT;
  }
  @GetMapping('/old') old() {
    return 'redirect:/new';
  }
  @GetMapping('/a/b/send') send(@RequestParam() to: string, response: HttpServletResponse) {
    response.sendRedirect(to);
  }
  @GetMapping('/fail') fail() {
    throw new Error('Out of tea');
  }
}

@RestController()
class Api {
  constructor(readonly mapper: ObjectMapper) {}

  @GetMapping('/nested') nested() {
    return { status: HttpStatus.NOT_FOUND, other: HttpStatus.valueOf(422), problems: [SOLD_OUT] };
  }
  @GetMapping('/refused') refused() {
    throw new ErrorResponseException(422);
  }
  @GetMapping('/large') large() {
    throw new ResponseStatusException(413);
  }
  @PostMapping('/node') node(@RequestBody() node: JsonNode) {
    const own = this.mapper.readTree(String(node)).path('n');
    return [node.path('n').asInt(), own.asDouble(), own.asBoolean(), own.asText()];
  }
  @PostMapping('/echo') echo(@RequestBody({ type: Object }) body) {
    return body;
  }
  @GetMapping('/file') file(@RequestParam() name: string) {
    const disposition = ContentDisposition.inline().filename(name, 'UTF-8').build();
    return ResponseEntity.ok().header('Content-Disposition', String(disposition)).body('text');
  }
  @GetMapping('/header') header(@RequestParam() value: string, response: HttpServletResponse) {
    response.setHeader('Content-Disposition', value);
  }
  @GetMapping('/nothing') nothing() {}
  @GetMapping('/empty') empty() {
    return ResponseEntity.ok().build();
  }
  @GetMapping(['/web-inf/a', '/META-INF', '/WEB-INFO']) hidden() {
    return 'found';
  }
}

describe('springBootVersion', () => {
  const json = { 'content-type': 'application/json' };

  it('writes a status by its name, and a problem with its type, inside any body', async () => {
    const three = await serve([Api], { springBootVersion: 3 });
    expect((await three.get('/nested')).json).to.eql({
      status: 'NOT_FOUND',
      other: 'UNPROCESSABLE_ENTITY',
      problems: [{ type: 'about:blank', title: 'Unprocessable Entity', status: 422 }],
    });
    expect((await (await serve([Api])).get('/nested')).json.status).to.equal('404 NOT_FOUND');
  });

  it("words an error's message with the older names", async () => {
    const app = await serve([Api], { springBootVersion: 3, error: { includeMessage: 'always' } });
    expect((await app.get('/large')).json.message).to.equal('413 PAYLOAD_TOO_LARGE');
    expect((await app.get('/refused')).json.message).to.include(
      "422 UNPROCESSABLE_ENTITY, ProblemDetail[type='about:blank', title='Unprocessable Entity', status=422",
    );
  });

  it('reads a node of another kind as Jackson 2 does, but wraps no number around', async () => {
    const app = await serve([Api], { springBootVersion: 3 });
    const read = (n) => app.post('/node', { body: JSON.stringify({ n }), headers: json });
    expect((await read('x')).json).to.eql([0, 0, false, 'x']);
    expect((await read([1])).json).to.eql([0, 0, false, '']);
    expect((await read(true)).json).to.eql([1, 1, true, 'true']);
    expect((await read(2 ** 40)).status).to.be.at.least(400);
  });

  it('ignores what follows the root of XML, and nothing that is wrong within it', async () => {
    const app = await serve([Api], { springBootVersion: 3, xml: true });
    const read = (xml) => app.post('/echo', { body: xml, headers: { 'content-type': 'application/xml' } });
    for (const rest of ['', 'text', '<r><a>2</a></r>', '<', '</x>', '&', '<!DOCTYPE r>'])
      expect((await read(`<r><a>1</a></r>${rest}`)).json, rest).to.eql({ a: '1' });
    for (const xml of ['<r><a>1</a></x>', '<r><a>1</r>', '<r><a>1</a>', '<!DOCTYPE r><r/>'])
      expect((await read(xml)).status, xml).to.equal(400);
  });

  it("sends body advice's headers with a body or an entity, and the servlet response's always", async () => {
    @ControllerAdvice()
    class Marking {
      supports() {
        return true;
      }
      beforeBodyWrite(body, _returnType, _type, _converter, _request, response) {
        response.getHeaders().add('X-Mark', 'staged');
        response.getServletResponse().addHeader('X-Mark', 'direct');
        return body;
      }
    }
    const app = await serve([Api, Marking], { springBootVersion: 3 });
    expect((await app.get('/nested')).headers['x-mark']).to.eql(['staged', 'direct']);
    expect((await app.get('/empty')).headers['x-mark']).to.eql(['staged', 'direct']);
    expect((await app.get('/nothing')).headers['x-mark']).to.equal('direct');
  });

  it('gives a built file name its encoded word, and leaves one that is written by hand', async () => {
    const app = await serve([Api], { springBootVersion: 3 });
    const sent = async (path, text) =>
      (await app.get(path + encodeURIComponent(text))).headers['content-disposition'];
    expect(await sent('/file?name=', '茶 1.txt')).to.equal(
      `inline; filename="=?UTF-8?Q?=E8=8C=B6_1.txt?="; filename*=UTF-8''%E8%8C%B6%201.txt`,
    );
    for (const value of [
      `attachment; filename="a.txt"; filename*=UTF-8''a.txt`,
      `attachment; filename="tea"; filename*=UTF-8''%E8%8C%B6`,
      `attachment; filename*=UTF-8''%E8%8C%B6`,
      `attachment; filename*=none''%zz`,
    ])
      expect(await sent('/header?value=', value)).to.equal(value);
  });

  it('keeps WEB-INF and META-INF from the handlers', async () => {
    const app = await serve([Api], { springBootVersion: 3 });
    for (const path of ['/web-inf/a', '/META-INF', '/%4DETA-INF;a'])
      expect((await app.get(path)).status, path).to.equal(404);
    expect((await app.get('/WEB-INFO')).text).to.equal('found');
  });

  for (const springBootVersion of [2, 3.5, 5, '3', null]) {
    it(`refuses ${JSON.stringify(springBootVersion)} at start-up`, async () => {
      const error = await startUpError([], { springBootVersion });
      expect(error.message).to.match(/DS_INVALID_OPTION.*springBootVersion.*3 or 4/);
    });
  }

  it('is each application its own, also where they share a problem', async () => {
    const three = await serve([Shop], { springBootVersion: 3 });
    const four = await serve([Shop], { springBootVersion: 4 });
    for (const instance of ['/problem/a', '/problem/b']) {
      expect((await three.get(instance)).json).to.eql({
        type: 'about:blank',
        title: 'Unprocessable Entity',
        status: 422,
        instance,
      });
    }
    expect((await four.get('/problem/a')).json).to.eql({ title: 'Unprocessable Content', status: 422 });
  });

  it("gives a problem of the error page the failed request's path", async () => {
    const app = await serve([Shop], { springBootVersion: 3, problemDetails: 'everywhere' });
    expect((await app.get('/fail')).json).to.include({ type: 'about:blank', instance: '/fail' });
  });

  it('keeps a redirect on the host, however far up it leads', async () => {
    const app = await serve([Shop], { springBootVersion: 3 });
    const locationOf = async (to) =>
      (await app.get(`/a/b/send?to=${encodeURIComponent(to)}`, { host: 'shop.example:81' })).headers.location;
    expect(await locationOf('../../../../x')).to.equal('http://shop.example:81/x');
    expect(await locationOf('..')).to.equal('http://shop.example:81/a/');
    expect(await locationOf('./c?d=../e')).to.equal('http://shop.example:81/a/b/c?d=../e');
    expect(await locationOf('/.//other.example')).to.equal('http://shop.example:81//other.example');
    expect(await locationOf('mailto:a@b')).to.equal('mailto:a@b');
  });

  it('believes only the forwarded headers that the options name', async () => {
    const forwardedHeaders = { naming: 'x-forwarded', usePrefix: false };
    const app = await serve([Shop], { springBootVersion: 3, forwardedHeaders });
    const sent = { forwarded: 'host=b.example', 'x-forwarded-host': 'a.example', 'x-forwarded-prefix': '/p' };
    expect((await app.get('/old', sent)).headers.location).to.equal('http://a.example/new');
  });

  it("reads the error page's keys under server.error alone, and warns of Boot 4's", async () => {
    const properties = {
      'server.error.include-message': 'always',
      'spring.web.error.include-exception': 'true',
    };
    const app = await serve([Shop], { springBootVersion: 3, properties });
    const { json } = await app.get('/fail');
    expect(json).to.include({ message: 'Out of tea' }).and.not.have.property('exception');
    expect(JSON.stringify(app.log)).to.include('spring.web.error.include-exception');
  });

  it('fills ${server.error.path} for an error controller of your own', async () => {
    @RestController()
    class Errors {
      @RequestMapping('${server.error.path:/error}') error(request: HttpServletRequest) {
        return request.getRequestURI();
      }
    }
    const app = await serve([Shop, Errors], { springBootVersion: 3, error: { path: '/oops' } });
    expect((await app.get('/fail')).text).to.equal('/oops');
  });

  it("holds in MockMvc, where a ported redirectedUrl sees the target as Spring's mock does", async () => {
    const app = await WebApplication.create({ components: [Shop], springBootVersion: 3, logger: false });
    const standalone = MockMvcBuilders.standaloneSetup(new Shop()).setOptions({ springBootVersion: 3 });
    for (const builder of [MockMvcBuilders.webAppContextSetup(app), standalone]) {
      await builder
        .build()
        .perform(get('/old'))
        .andExpect(header().string('Location', 'http://localhost/new'))
        .andExpect(redirectedUrl('/new'))
        .andExpect(redirectedUrlPattern('/n*'));
    }
  });
});
