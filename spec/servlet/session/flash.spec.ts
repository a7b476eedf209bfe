import { expect } from 'chai';
import {
  BindingResult,
  Component,
  Controller,
  CustomDateEditor,
  DateFormatter,
  Field,
  GetMapping,
  InitBinder,
  Locale,
  Model,
  ModelAttribute,
  PostMapping,
  RedirectAttributes,
  ResponseEntity,
  SessionAttributes,
  SessionFlashMapManager,
  SessionStatus,
  SimpleDateFormat,
  Valid,
  WebDataBinder,
} from 'dispatcher-servlet';
import expressSession from 'express-session';
import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { complaints, replayTopic } from '../../conformance/harness/replayTopic.js';
import { loadTopic } from '../../conformance/harness/topics.js';
import { Form } from '../../conformance/topics/flash/twin.js';
import { Order } from '../../conformance/topics/sessionAttributes/twin.js';
import { directoryWith, eventually, serve } from '../../support/serve.js';
import { browser, FakeStore, latch, ModelViews, sessionCookieOf } from './support.js';

class Receipt {}

@Controller()
class Flashes {
  waiting = 0;
  release = latch();

  @GetMapping('/page/{name}') page() {
    return 'page';
  }

  @GetMapping('/go')
  go(attributes: RedirectAttributes, to: string) {
    attributes.addFlashAttribute('note', to);
    return `redirect:/page/${to}`;
  }

  @GetMapping('/slow')
  async slow(attributes: RedirectAttributes, to: string) {
    this.waiting++;
    await this.release.opened;
    return this.go(attributes, to);
  }

  @GetMapping('/entity')
  entity(attributes: RedirectAttributes) {
    attributes.addFlashAttribute('note', 'entity');
    return ResponseEntity.status(303).header('Location', '/page/a').body('See other');
  }

  @GetMapping('/receipt')
  receipt(attributes: RedirectAttributes) {
    attributes.addFlashAttribute(new Receipt());
    return 'redirect:/page/a';
  }

  @GetMapping('/typed')
  typed(attributes: RedirectAttributes) {
    attributes
      .addAttribute('day', new Date('2027-01-15'))
      .addAttribute('lang', Locale.UK)
      .addAttribute('n', 2n ** 64n);
    return 'redirect:/page/a';
  }
}

describe('Flash attributes', () => {
  it('expire when nobody comes for them', async () => {
    const manager = new SessionFlashMapManager();
    manager.setFlashMapTimeout(0.02);
    const user = browser(await serve([Flashes, new ModelViews(), manager]));
    await user.get('/go?to=a');
    await sleep(40);
    expect((await user.get('/page/a')).json).to.eql({});
  });

  it('do not pile up for a client that never follows a redirect', async () => {
    const user = browser(await serve([Flashes, new ModelViews()]));
    for (let i = 0; i <= 100; i++) await user.get(`/go?to=${i}`);
    expect((await user.get('/page/0')).json).to.eql({});
    expect((await user.get('/page/1')).json).to.eql({ note: '1' });
  });

  it('all arrive when two applications redirect one session at once', async () => {
    const session = { store: new FakeStore() };
    const controller = new Flashes();
    const user = browser(await serve([controller, new ModelViews()], { session }));
    await user.get('/go?to=first');
    const slow = user.get('/slow?to=slow');
    await eventually(() => controller.waiting === 1);
    await user.through(await serve([Flashes], { session })).get('/go?to=quick');
    controller.release.open();
    await slow;
    for (const note of ['first', 'slow', 'quick'])
      expect((await user.get(`/page/${note}`)).json).to.eql({ note });
  });

  it('fail the redirect when the store cannot hold them', async () => {
    const { get, errors } = await serve([Flashes], { session: { store: new FakeStore() } });
    expect((await get('/receipt')).status).to.equal(500);
    expect(errors()[0].message).to.include('an instance of Receipt. List the class in session.classes');
  });

  it('are dropped with a warning by an application that cannot read them', async () => {
    const store = new FakeStore();
    const user = browser(await serve([Flashes], { session: { store, classes: [Receipt] } }));
    const other = await serve([Flashes, new ModelViews()], { session: { store } });
    await user.get('/receipt');
    expect((await user.through(other).get('/page/a')).json).to.eql({});
    expect(other.log.find(({ level }) => level === 'warn').message).to.include(
      'Flash attributes were dropped',
    );
  });

  it("go through the application's own manager, which may be asynchronous and needs no session", async () => {
    @Component()
    class Queue {
      maps = [];
      async retrieveAndUpdate() {
        return sleep(1).then(() => this.maps.shift());
      }
      async saveOutputFlashMap(flashMap) {
        await sleep(5).then(() => this.maps.push(flashMap));
      }
    }
    const { get } = await serve([Flashes, new ModelViews(), Queue]);
    for (const [path, note] of [
      ['/go?to=a', 'a'],
      ['/entity', 'entity'],
    ]) {
      const redirect = await get(path);
      expect([redirect.headers.location, sessionCookieOf(redirect)]).to.eql(['/page/a', undefined]);
      expect((await get('/page/a')).json).to.eql({ note });
    }
  });
});

describe('Redirect attributes', () => {
  it("are printed by the application's formatters", async () => {
    const formats = { addFormatters: (registry) => registry.addFormatter(new DateFormatter('dd.MM.yyyy')) };
    const { get } = await serve([Flashes, formats]);
    expect((await get('/typed')).headers.location).to.equal(
      '/page/a?day=15.01.2027&lang=en_GB&n=18446744073709551616',
    );
  });
});

describe('A form in a session store', () => {
  class Booking {
    code = '';
    @Field(Date) day = null;
    guests = 1;
  }

  async function twoServers(components, options = {}) {
    const session = { store: new FakeStore(), classes: [Booking] };
    const here = browser(await serve(components, { ...options, session }));
    return [here, here.through(await serve(components, { ...options, session }))];
  }

  it('is shown again after a redirect, by another process, with its errors and formats', async () => {
    @Controller()
    class Bookings {
      @InitBinder() formats(binder: WebDataBinder) {
        binder.registerCustomEditor(Date, new CustomDateEditor(new SimpleDateFormat('dd.MM.yyyy'), true));
      }

      @GetMapping('/book') form() {
        return 'form';
      }

      @PostMapping('/book')
      submit(
        @Valid(z.looseObject({ code: z.string().regex(/^[A-Z]+$/, 'Capitals only') })) booking: Booking,
        result: BindingResult,
        attributes: RedirectAttributes,
      ) {
        attributes
          .addFlashAttribute(booking)
          .addFlashAttribute(`${BindingResult.MODEL_KEY_PREFIX}booking`, result);
        return 'redirect:/book';
      }
    }
    const fields = ['code', 'day', 'guests'];
    const page = fields.map(
      (name) => `{{fieldValue "booking" "${name}"}} {{fieldErrors "booking" "${name}"}}`,
    );
    const views = directoryWith({ 'form.hbs': page.join('|') });
    const submitAndShow = async (here, there) => {
      await here.post('/book', 'code=abc&day=15.01.2027&guests=many');
      return (await there.get('/book')).text;
    };

    const inMemory = browser(await serve([Bookings], { views }));
    const expected = await submitAndShow(inMemory, inMemory);
    expect(expected).to.match(/^abc Capitals only\|15\.01\.2027 \|many \w+/);
    expect(await submitAndShow(...(await twoServers([Bookings], { views })))).to.equal(expected);
  });

  it('is filled in page by page on either process, under a name that only the first has seen', async () => {
    @Controller()
    @SessionAttributes({ types: [Booking] })
    class Wizard {
      @GetMapping('/start') start(model: Model) {
        model.addAttribute('draft', new Booking());
        return 'page';
      }
      @GetMapping('/show') show() {
        return 'page';
      }
      @PostMapping('/step') step(@ModelAttribute('draft') _draft: Booking) {
        return 'redirect:/show';
      }
      @PostMapping('/finish') finish(status: SessionStatus) {
        status.setComplete();
        return 'page';
      }
    }
    const [here, there] = await twoServers([Wizard, new ModelViews()]);
    await here.get('/start');
    expect((await there.get('/show')).json).to.have.keys('draft');
    await there.post('/step', 'code=ABC');
    await here.post('/step', 'guests=3');
    expect((await there.post('/finish')).json.draft).to.eql({ code: 'ABC', day: null, guests: 3 });
    expect((await here.get('/show')).json).to.eql({});
  });
});

describe('With a session store in place of memory', () => {
  for (const name of ['sessions', 'sessionAttributes', 'flash']) {
    it(`the answers in the topic "${name}" are still those recorded from Spring`, async () => {
      const topic = await loadTopic(name);
      const suites = topic.suites.map(({ configuration, cases }) => {
        const { options } = configuration;
        const session = {
          ...options?.session,
          store: new expressSession.MemoryStore(),
          classes: [Form, Order],
        };
        return { cases, configuration: { ...configuration, options: { ...options, session } } };
      });
      expect(complaints(await replayTopic({ ...topic, suites }))).to.eql([]);
    });
  }
});
