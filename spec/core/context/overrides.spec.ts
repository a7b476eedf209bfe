import { expect } from 'chai';
import { ApplicationContext, Autowired, Bean, Component, Configuration } from 'dispatcher-servlet';
import { GetMapping, Primary, Qualifier, RequestScope, RestController } from 'dispatcher-servlet';
import { content, get, MockMvcBuilders } from 'dispatcher-servlet/testing';
import { Container, inject, injectable } from 'inversify';
import { itRefuses } from '../../servlet/startUp/itRefuses.js';
import { serve } from '../../support/serve.js';

class Missing {}

abstract class Sender {
  abstract send(): string;
}

@Component()
class Mailer extends Sender {
  constructor(_missing: Missing) {
    super();
    throw new Error('The real one was made');
  }
  send() {
    return 'real';
  }
}

@RestController()
class Signup {
  constructor(readonly mailer: Mailer) {}
  @GetMapping('/') signUp() {
    return this.mailer.send();
  }
}

const fake = { send: () => 'fake' };
const overrides = [[Mailer, fake]];
const contextOf = (components, options = {}) =>
  ApplicationContext.create({ components, overrides, ...options });

describe('An override', () => {
  it('serves in the place of a component, whose own dependencies need not exist', async () => {
    const { get, app } = await serve([Signup, Mailer], { overrides });
    expect((await get('/')).text).to.equal('fake');
    for (const key of [Mailer, Sender, 'mailer']) expect(app.context.getBean(key)).to.equal(fake);
  });

  it('is injected by base class, by name, into a field and by inversify, however it names its bean', async () => {
    @Component()
    class User {
      @Autowired() field: Mailer;
      constructor(
        readonly base: Sender,
        @Qualifier('mailer') readonly named,
      ) {}
    }
    @injectable()
    class Inverted {
      constructor(@inject(Mailer) readonly mailer) {}
    }
    for (const target of [Mailer, Sender, 'mailer']) {
      const context = await contextOf([User, Inverted, Mailer], { overrides: [[target, fake]] });
      const { field, base, named } = context.getBean(User);
      expect([field, base, named, context.getBean(Inverted).mailer]).to.have.members([
        fake,
        fake,
        fake,
        fake,
      ]);
    }
  });

  it("replaces a @Bean method's result, declared or not, also where another method calls it", async () => {
    @Configuration()
    class Declared {
      @Bean({ initMethod: 'connect' }) outbox(): Mailer {
        throw new Error('The method ran');
      }
      @Bean() caller() {
        return { mailer: this.outbox() };
      }
    }
    @Configuration()
    class Inferred {
      @Bean() outbox() {
        return new Mailer(null);
      }
    }
    @Configuration()
    class Promised {
      @Bean() async mailer(): Promise<Mailer> {
        throw new Error('The method ran');
      }
    }
    for (const configuration of [Declared, Inferred, Promised])
      expect((await contextOf([Signup, configuration])).getBean(Signup).mailer).to.equal(fake);
    expect((await contextOf([Declared])).getBean('caller').mailer).to.equal(fake);
  });

  it('replaces a request-scoped bean, and the @Primary one of several', async () => {
    @Primary()
    @RequestScope()
    class Scoped extends Mailer {}
    const other = Object.create(Mailer.prototype);
    const context = await contextOf([Signup, other, Scoped]);
    expect(context.getBean(Signup).mailer).to.equal(fake);
    expect(context.getBeans()).to.include(other);
  });

  it("hides a binding of the user's container, and leaves that as it was", async () => {
    const container = new Container();
    const real = { send: () => 'bound' };
    container.bind(Mailer).toConstantValue(real);
    for (const components of [[Signup], [Signup, Mailer]])
      expect((await contextOf(components, { container })).getBean(Signup).mailer).to.equal(fake);
    expect(container.get(Mailer)).to.equal(real);
  });

  it('is neither filled nor closed', async () => {
    class Fake {
      @Autowired() missing: Missing;
      closed = false;
      close() {
        this.closed = true;
      }
    }
    @Configuration()
    class Beans {
      @Bean() mailer(): Mailer {}
    }
    const given = new Fake();
    await (await contextOf([Beans], { overrides: [[Mailer, given]] })).close();
    expect(given.closed).to.equal(false);
  });

  it('supplies what a standalone controller needs', async () => {
    const mvc = MockMvcBuilders.standaloneSetup(Signup).setOptions({ overrides }).build();
    await mvc.perform(get('/')).andExpect(content().string('fake'));
  });

  const given =
    (overrides, components = [Signup, Mailer]) =>
    () => ({ components, overrides });
  const makeMailer = () => Object.create(Mailer.prototype);
  @Configuration()
  class Opaque {
    @Bean() outbox() {
      return makeMailer();
    }
  }
  class Pigeon extends Sender {}

  for (const [mistake, place, fix, setUp] of [
    ['the pair lacks its brackets', 'Entry 0 of "overrides"', '[[RealClass, fake]]', given([Mailer, fake])],
    ['the fake is missing', 'override of Mailer', 'Give a fake', given([[Mailer]])],
    ['the fake is a class', 'Pigeon is a class', 'new Pigeon()', given([[Mailer, Pigeon]])],
    ['the fake has a then', 'override of Mailer', 'leave then undefined', given([[Mailer, { then() {} }]])],
    ['a bean is replaced twice', '"mailer"', 'Keep one', given([...overrides, ['mailer', fake]])],
    [
      'two beans fit',
      'any of mailer, pigeon',
      'one of these names',
      given([[Sender, fake]], [Mailer, Pigeon]),
    ],
    ['a name is misspelt', '"maler"', 'one of pigeon', given([['maler', fake]], [Pigeon])],
    ['nothing uses the class', 'override of Mailer', 'one of pigeon', given(overrides, [Pigeon])],
    ['the real one is made anyway', 'Opaque.outbox', "@Bean('mailer')", given(overrides, [Signup, Opaque])],
    ['a configuration is replaced', 'override of Opaque', 'their results', given([[Opaque, {}]], [Opaque])],
    ['a controller would lose its routes', 'override of Signup', 'subclass', given([[Signup, {}]], [Signup])],
  ])
    itRefuses('INVALID_OPTION', mistake, place, fix, setUp);
});
