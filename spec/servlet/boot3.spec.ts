import { expect } from 'chai';
import {
  Controller,
  GetMapping,
  HttpServletRequest,
  HttpServletResponse,
  ProblemDetail,
  RequestMapping,
  RequestParam,
  RestController,
  WebApplication,
} from 'dispatcher-servlet';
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

describe('springBootVersion', () => {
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
