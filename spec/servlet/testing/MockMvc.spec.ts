import { expect } from 'chai';
import {
  BindingResult,
  Controller,
  ControllerAdvice,
  Cookie,
  CookieValue,
  DeleteMapping,
  ExceptionHandler,
  GetMapping,
  HttpServletRequest,
  HttpServletResponse,
  HttpSession,
  HttpStatus,
  MediaType,
  Model,
  ModelAndView,
  ModelAttribute,
  MultipartFile,
  PathVariable,
  PostMapping,
  Principal,
  RedirectAttributes,
  RequestBody,
  RequestMapping,
  RequestParam,
  RequestPart,
  ResponseStatusException,
  RestController,
  WebApplication,
} from 'dispatcher-servlet';
import {
  content,
  cookie,
  del,
  flash,
  forwardedUrl,
  get,
  handler,
  head,
  header,
  jsonPath,
  MockHttpSession,
  MockMultipartFile,
  MockMvcBuilders,
  MockMvcRequestBuilders,
  model,
  multipart,
  post,
  print,
  redirectedUrl,
  redirectedUrlPattern,
  redirectedUrlTemplate,
  request,
  resolvedException,
  status,
  unresolvedException,
  view,
} from 'dispatcher-servlet/testing';
import { preDestroy } from 'inversify';
import { execFileSync } from 'node:child_process';
import { Readable } from 'node:stream';
import { directoryWith, rejectionOf } from '../../support/serve.js';

class OutOfStock extends Error {}

class OrderForm {
  item = '';
  count = 0;
}

@RestController()
class Users {
  @GetMapping('/users/{id}')
  find(@PathVariable() id: number, response: HttpServletResponse) {
    if (id === 0) throw new ResponseStatusException(HttpStatus.NOT_FOUND, 'No such user');
    response.addHeader('X-Tag', 'a');
    response.addHeader('X-Tag', 'b');
    response.addHeader('Set-Cookie', 'seen=1; Path=/users; Max-Age=60; HttpOnly');
    return {
      id,
      name: 'Zoë',
      boss: null,
      tags: [],
      pets: [
        { name: 'Rex', age: 3 },
        { name: 'Tom', age: 9 },
      ],
    };
  }

  @DeleteMapping('/users/{id}')
  remove() {
    throw new RangeError('broken');
  }

  @PostMapping('/users')
  add(@RequestBody() user: object) {
    return user;
  }

  @RequestMapping('/echo/**')
  echo(request: HttpServletRequest, @CookieValue({ required: false }) taste?: string) {
    return {
      method: request.getMethod(),
      url: request.getRequestURL(),
      query: request.getQueryString(),
      params: request.getParameterMap(),
      tags: request.getHeaders('X-Tag'),
      names: request.getHeaderNames(),
      user: request.getRemoteUser(),
      from: request.getRemoteAddr(),
      note: request.getAttribute('note'),
      locale: request.getLocale().toLanguageTag(),
      taste,
    };
  }

  @RequestMapping('/files')
  async upload(
    @RequestParam() file: MultipartFile,
    @RequestPart() meta: OrderForm,
    @RequestParam() title: string,
  ) {
    return {
      name: file.getOriginalFilename(),
      type: file.getContentType(),
      hex: (await file.getBytes()).toString('hex'),
      meta,
      title,
    };
  }

  @GetMapping('/visits')
  visits(session: HttpSession) {
    session.setAttribute('n', (session.getAttribute<number>('n') ?? 0) + 1);
    return session.getAttribute('n');
  }

  @PostMapping('/logout')
  logout(session: HttpSession) {
    session.invalidate();
  }

  @GetMapping('/stream')
  stream() {
    return Readable.from(Array.from({ length: 20 }, () => Buffer.alloc(16384)));
  }

  @GetMapping('/half')
  half(response: HttpServletResponse) {
    response.flushBuffer();
    throw new RangeError('halfway');
  }
}

@Controller()
class Orders {
  @PostMapping('/orders')
  place(@ModelAttribute('order') order: OrderForm, errors: BindingResult, redirect: RedirectAttributes) {
    if (errors.hasErrors()) return 'form';
    if (order.count > 9) throw new OutOfStock(`No ${order.item}`);
    redirect.addFlashAttribute('note', 'Thanks');
    return 'redirect:/orders/7';
  }

  @GetMapping('/orders/7')
  show(model: Model) {
    model.addAttribute('order', Object.assign(new OrderForm(), { item: 'tea', count: 2 }));
    return 'order';
  }

  @GetMapping('/latest')
  latest() {
    return 'forward:/orders/7?x=1';
  }
}

@ControllerAdvice()
class Problems {
  @ExceptionHandler()
  outOfStock(ex: OutOfStock) {
    return new ModelAndView('sorry').addObject('reason', ex.message);
  }
}

const setUp = () =>
  MockMvcBuilders.standaloneSetup(Users, new Orders())
    .setControllerAdvice(Problems)
    .setOptions({ logger: false });
const order = (count) => post('/orders').param('item', 'tea').param('count', count);

describe('MockMvc', () => {
  const mvc = setUp().build();
  const echo = async (builder, client = mvc) =>
    (await client.perform(builder)).getResponse().getContentAsJson();

  /** Each holds for the request, or fails with the message given. */
  const expectations = [
    [
      get('/users/7'),
      [
        [status().isOk()],
        [status().is(HttpStatus.OK)],
        [status().is2xxSuccessful()],
        [status().isUnsupportedMediaType(), 'Status: expected 415 but was 200'],
        [status().is4xxClientError(), 'Status: expected 4xx but was 200'],
        [header().string('x-tag', 'a')],
        [header().stringValues('X-Tag', 'a', 'b')],
        [header().exists('X-Tag')],
        [header().doesNotExist('ETag')],
        [header().string('X-Tag', /^b/), "Header X-Tag: expected a match of /^b/ but was 'a'"],
        [header().exists('ETag'), 'Header ETag: expected a value but was absent'],
        [header().doesNotExist('X-Tag'), "Header X-Tag: expected absent but was 'a'"],
        [header().longValue('X-Tag', 1), "Header X-Tag: expected '1' but was 'a'"],
        [content().contentType(MediaType.APPLICATION_JSON)],
        [content().contentTypeCompatibleWith('application/*')],
        [content().string(/Zoë/)],
        [content().contentType('text/html'), "Content type: expected 'text/html' but was 'application/json'"],
        [content().json('{"id":7,"pets":[{"name":"Tom"},{"name":"Rex"}]}')],
        [content().json({ pets: [{}, { name: 'Rex' }] })],
        [content().json({ pets: [{ age: 3 }, { age: 3 }] }), 'JSON at $.pets[1].age: expected 3 but was 9'],
        [content().json({ id: 7 }, true), "JSON at $.name: expected absent but was 'Zoë'"],
        [jsonPath('$.id').value(7)],
        [jsonPath('name', 'Zoë')],
        [jsonPath('$.boss').value(null)],
        [jsonPath('$.pets.length()').value(2)],
        [jsonPath('$.pets[*].name').value(['Rex', 'Tom'])],
        [jsonPath('$.pets[?(@.age > 5)].name').value('Tom')],
        [jsonPath('$.pets[0]').value({ name: 'Rex', age: 3 })],
        [jsonPath('$.id').value((id) => expect(id).to.be.above(6))],
        [jsonPath('$.boss').doesNotExist()],
        [jsonPath('$.boss').hasJsonPath()],
        [jsonPath('$..wings').doesNotHaveJsonPath()],
        [jsonPath('$.tags').isEmpty()],
        [jsonPath('$.tags').exists()],
        [jsonPath('$.pets').isNotEmpty()],
        [jsonPath('$.pets').isArray()],
        [jsonPath('$').isMap()],
        [jsonPath('$.id').value('7'), "JSON path $.id: expected '7' but was 7"],
        [jsonPath('$.id').isString(), 'JSON path $.id: expected a string but was 7'],
        [jsonPath('$.age').value(null), 'JSON path $.age: expected null but was absent'],
        [
          jsonPath('$.pets[?(@.age > 10)]').exists(),
          'JSON path $.pets[?(@.age > 10)]: expected a value but was []',
        ],
        [
          jsonPath('$.id').value((id) => id > 7),
          'JSON path $.id: expected a value for which (id) => id > 7 holds but was 7',
        ],
        [cookie().value('seen', '1')],
        [cookie().maxAge('seen', 60)],
        [cookie().path('seen', '/users')],
        [cookie().httpOnly('seen', true)],
        [cookie().doesNotExist('a')],
        [cookie().secure('seen', true), 'Cookie seen, Secure: expected true but was false'],
        [cookie().exists('a'), 'Cookie a: expected to be set but was absent'],
        [handler().handlerType(Users)],
        [handler().methodName('find')],
        [resolvedException().doesNotExist()],
        [handler().handlerType(Orders), "Handler: expected Orders but was 'Users'"],
        [view().name('user'), "View name: expected 'user' but was absent"],
        [model().hasNoErrors(), 'Model: expected a view with a model but was absent'],
        [redirectedUrl('/'), "Redirect: expected '/' but was absent"],
        [resolvedException().isInstanceOf(Error), 'Resolved exception: expected Error but was absent'],
      ],
    ],
    [
      get('/users/0'),
      [
        [status().isNotFound()],
        [status().reason('No such user')],
        [jsonPath('$.path', '/users/0')],
        [resolvedException().isInstanceOf(ResponseStatusException)],
        [unresolvedException().doesNotExist()],
      ],
    ],
    [
      del('/users/7'),
      [
        [status().isInternalServerError()],
        [handler().methodName('remove')],
        [unresolvedException().isInstanceOf(RangeError)],
        [resolvedException().doesNotExist()],
        [
          unresolvedException().hasMessage('fine'),
          "Unresolved exception's message: expected 'fine' but was 'broken'",
        ],
      ],
    ],
    [
      get('/orders/7'),
      [
        [view().name('order')],
        [model().attribute('order', { item: 'tea', count: 2 })],
        [model().size(1)],
        [model().attributeExists('order')],
        [model().hasNoErrors()],
        [
          model().attribute('order', { item: 'tea' }),
          "Model attribute order: expected { item: 'tea' } but was OrderForm { item: 'tea', count: 2 }",
        ],
        [model().attributeExists('order', 'user'), 'Model attribute user: expected a value but was absent'],
        [jsonPath('$').exists(), "Body: expected JSON but was ''"],
      ],
    ],
    [
      order('many'),
      [
        [view().name('form')],
        [model().hasErrors()],
        [model().errorCount(1)],
        [model().attributeHasFieldErrors('order', 'count')],
        [model().attributeHasFieldErrorCode('order', 'count', 'typeMismatch')],
        [model().attributeErrorCount('order', 1)],
        [
          model().attributeHasNoErrors('order'),
          "Errors of order: expected none but was [ 'count: typeMismatch' ]",
        ],
        [
          model().attributeHasFieldErrors('order', 'item'),
          "Errors of order: expected one for item but was [ 'count: typeMismatch' ]",
        ],
      ],
    ],
    [
      order(2),
      [
        [status().isFound()],
        [view().name('redirect:/orders/7')],
        [redirectedUrl('/orders/7')],
        [redirectedUrlTemplate('/orders/{id}', 7)],
        [redirectedUrlPattern('/orders/*')],
        [flash().attribute('note', 'Thanks')],
        [flash().attributeCount(1)],
        [redirectedUrlPattern('/users/*'), "Redirect: expected a match of '/users/*' but was '/orders/7'"],
        [flash().attributeDoesNotExist('note'), "Flash attribute note: expected none but was 'Thanks'"],
      ],
    ],
    [
      order(10),
      [
        [view().name('sorry')],
        [model().attribute('reason', 'No tea')],
        [resolvedException().hasMessage(/tea/)],
        [resolvedException().matches((error) => error instanceof OutOfStock)],
        [
          resolvedException().isInstanceOf(RangeError),
          'Resolved exception: expected RangeError but was OutOfStock: No tea',
        ],
      ],
    ],
    [
      get('/latest?y=2'),
      [
        [forwardedUrl('/orders/7?x=1')],
        [view().name('forward:/orders/7?x=1')],
        [handler().methodName('latest')],
      ],
    ],
  ];

  it('passes each expectation that holds, and says what it found for each that does not', async () => {
    for (const [builder, rows] of expectations) {
      for (const [matcher, message] of rows) {
        const actions = mvc.perform(builder).andExpect(matcher);
        if (message) expect((await rejectionOf(actions)).message.split('\n')[0]).to.equal(message);
        else await actions;
      }
    }
  });

  it("ends a failure with the exchange, and points its stack at the test's line", async () => {
    const error = await rejectionOf(mvc.perform(del('/users/7')).andExpect(status().isOk()));
    expect(error).to.include({ name: 'AssertionError', actual: 500, expected: 200 });
    expect(error.message).to.match(
      /Request +DELETE \/users\/7\n +Handler +Users.remove\n +Unresolved +RangeError: broken\n +Status +500/,
    );
    expect(error.stack.split('\n').find((line) => /^\s+at /.test(line))).to.contain('MockMvc.spec');
  });

  it('stops at the first failure, unless all are asked for', async () => {
    const wrong = [status().isCreated(), jsonPath('$.id', 8)];
    const first = await rejectionOf(mvc.perform(get('/users/7')).andExpect(wrong[0]).andExpect(wrong[1]));
    expect(first.message).not.to.contain('JSON path');
    expect((await rejectionOf(mvc.perform(get('/users/7')).andExpectAll(...wrong))).message).to.match(
      /^Status.*\nJSON path/,
    );
  });

  it('never passes an expectation that is miswritten', async () => {
    expect(() => mvc.perform(get('/')).andExpect(status())).to.throw('unfinished');
    expect(
      (await rejectionOf(mvc.perform(get('/users/7')).andExpect(status().isCreated))).message,
    ).to.contain('parentheses');
    expect((await rejectionOf(mvc.perform(get('/users/7')).andExpect(() => false))).name).to.equal(
      'AssertionError',
    );
    expect(() => jsonPath('$.a[')).to.throw('is no JSON path');
    expect(() => get('/users/{id}')).to.throw('has 1 variables');
    expect(() => post('/').content({})).to.throw('use json');
  });

  it('sends what the builder was told, and nothing else', async () => {
    const builder = get('/echo/{a}/../é?q=1', 'x y')
      .param('p', 1, 'a&b')
      .header('X-Tag', 'a', 'b')
      .cookie(new Cookie('taste', 'sweet'))
      .locale('de-CH')
      .requestAttr('note', 5)
      .secure()
      .remoteAddress('192.0.2.1')
      .with((each) => each.principal(new Principal('ann')));
    expect(await echo(builder)).to.eql({
      method: 'GET',
      url: 'https://localhost/echo/x%20y/../%C3%A9',
      query: 'q=1&p=1&p=a%26b',
      params: { q: ['1'], p: ['1', 'a&b'] },
      tags: ['a', 'b'],
      names: ['host', 'x-tag', 'accept-language', 'cookie'],
      user: 'ann',
      from: '192.0.2.1',
      note: 5,
      locale: 'de-CH',
      taste: 'sweet',
    });
    expect(await echo(post('/echo').param('a', 'é').queryParam('b', 2))).to.deep.include({
      query: 'b=2',
      params: { a: ['é'], b: ['2'] },
    });
    expect(await echo(MockMvcRequestBuilders.request('put', '/echo').json({}).param('a', 1))).to.include({
      method: 'PUT',
      query: 'a=1',
    });
    expect(await echo(post('/users').json({ a: 'é' }))).to.eql({ a: 'é' });
  });

  it("uploads through the application's own reader and limits", async () => {
    const builder = multipart('PUT', '/files')
      .file(new MockMultipartFile('file', 'naïve "a".png', 'image/png', Buffer.from([0, 255])))
      .file(new MockMultipartFile('meta', null, 'application/json', '{"count":1}'))
      .param('title', 'é');
    expect(await echo(builder)).to.eql({
      name: 'naïve "a".png',
      type: 'image/png',
      hex: '00ff',
      meta: { item: '', count: 1 },
      title: 'é',
    });
    const strict = setUp()
      .setOptions({ logger: false, limits: { fileSize: 4 } })
      .build();
    await strict.perform(multipart('/files').file('file', 'too long')).andExpect(status().is(413));
  });

  it('keeps a session only for requests that share one', async () => {
    const session = new MockHttpSession();
    session.setAttribute('n', 10);
    const visits = [
      get('/visits').session(session),
      get('/visits'),
      get('/visits').session(session),
      get('/visits').sessionAttr('n', 4),
    ];
    const counts = [];
    for (const builder of visits) counts.push(await echo(builder));
    expect([counts, session.getAttribute('n')]).to.eql([[11, 1, 12, 5], 12]);

    await mvc
      .perform(post('/logout').session(session))
      .andExpect(request().sessionAttributeDoesNotExist('n'));
    expect([session.getId(), await echo(get('/visits').session(session))]).to.eql([null, 1]);
  });

  it('takes the session of an earlier result', async () => {
    const session = (await mvc.perform(get('/visits')).andReturn()).getRequest().getSession();
    await mvc.perform(get('/visits').session(session)).andExpect(request().sessionAttribute('n', 2));
  });

  it('carries flash attributes across a redirect, or starts with them', async () => {
    const browser = setUp().sharedHttpSession().build();
    await browser.perform(order(2));
    await browser.perform(get('/orders/7')).andExpect(model().attribute('note', 'Thanks'));
    await browser.perform(get('/orders/7')).andExpect(model().attributeDoesNotExist('note'));
    await mvc.perform(get('/orders/7').flashAttr('note', 'Hi')).andExpect(model().attribute('note', 'Hi'));
  });

  it('applies defaults to every request', async () => {
    const printed = [];
    const client = setUp()
      .defaultRequest(get('/').header('X-Tag', 'default'))
      .alwaysDo(print((text) => printed.push(text)))
      .alwaysExpect(status().isOk())
      .build();
    expect((await echo(get('/echo'), client)).tags).to.eql(['default']);
    expect((await echo(get('/echo').header('X-Tag', 'own'), client)).tags).to.eql(['own']);
    expect((await rejectionOf(client.perform(get('/nowhere')))).message).to.contain(
      'expected 200 but was 404',
    );
    expect(printed).to.have.length(3);
  });

  it("takes a standalone set-up's filters, interceptors and resolvers", async () => {
    const mark = (name) => ({ preHandle: (_request, response) => (response.addHeader('X-Way', name), true) });
    const filter = (name) => ({
      doFilter: (request, response, chain) => (
        response.addHeader('X-Way', name),
        chain.doFilter(request, response)
      ),
    });
    const client = setUp()
      .addFilters(filter('f1'), filter('f2'))
      .addFilter(filter('never'), '/orders/*')
      .addInterceptors(mark('all'))
      .addMappedInterceptors(['/orders/**'], mark('never'))
      .setHandlerExceptionResolvers({ resolveException: () => new ModelAndView('oops') })
      .setViewResolvers({
        resolveViewName: (name) => ({
          render: (_model, _request, response) => response.getWriter().write(name),
        }),
      })
      .build();
    await client
      .perform(del('/users/7'))
      .andExpectAll(header().stringValues('X-Way', 'f1', 'f2', 'all'), content().string('oops'));
  });

  it('drives a whole application, with its templates and context path, and keeps concurrent requests apart', async () => {
    const views = directoryWith({ 'order.hbs': '{{order.item}}' });
    const app = await WebApplication.create({
      components: [Users, Orders],
      views,
      contextPath: '/shop',
      logger: false,
    });
    const client = MockMvcBuilders.webAppContextSetup(app).build();
    await Promise.all([
      client
        .perform(get('/shop/orders/7'))
        .andExpectAll(content().string('tea'), content().encoding('utf-8'), view().name('order')),
      client
        .perform(get('/shop/users/0').accept('text/html'))
        .andExpectAll(status().isNotFound(), view().name('error')),
      client.perform(get('/orders/7')).andExpect(status().isNotFound()),
      client.perform(get('/shop/a%2Fb')).andExpect(status().isBadRequest()),
    ]);
    await app.close();
  });

  it('gives a stream whole, no body for HEAD, and an error for a response that was broken off', async () => {
    await mvc.perform(get('/stream')).andExpect(content().bytes(Buffer.alloc(20 * 16384)));
    await mvc.perform(head('/users/7')).andExpectAll(status().isOk(), content().string(''));
    const error = await rejectionOf(mvc.perform(get('/half')));
    expect([error.message, error.cause.message]).to.eql([
      'GET /half: the response was broken off',
      'halfway',
    ]);
  });

  it('closes the components of a standalone set-up, and leaves an application that it was given', async () => {
    let closed = 0;
    class Pool {
      @preDestroy()
      release() {
        closed++;
      }
    }
    const app = await WebApplication.create({ components: [Pool] });
    await MockMvcBuilders.webAppContextSetup(app).build().close();
    expect(closed).to.equal(0);
    await setUp()
      .setOptions({ components: [Pool] })
      .build()
      .close();
    expect(closed).to.equal(1);
  });

  it('reports a mistake at start-up from perform', async () => {
    const client = MockMvcBuilders.standaloneSetup(Users).setOptions({ contextPath: 'shop' }).build();
    expect(await rejectionOf(client.perform(get('/')))).to.include({ code: 'DS_INVALID_OPTION' });
  });

  it('opens no socket, and is not loaded by the main entry point', () => {
    const script = `
      const loaded = () => Object.keys(require.cache).some((file) => file.includes('light-my-request'));
      require('node:net').Server.prototype.listen = require('node:net').Socket.prototype.connect = () => process.exit(1);
      require('dispatcher-servlet');
      const before = loaded();
      const { MockMvcBuilders, get } = require('dispatcher-servlet/testing');
      MockMvcBuilders.standaloneSetup().build().perform(get('/'))
        .then((result) => console.log(JSON.stringify([before, loaded(), result.getResponse().getStatus()])));`;
    expect(JSON.parse(String(execFileSync(process.execPath, ['-e', script])))).to.eql([false, true, 404]);
  });
});
