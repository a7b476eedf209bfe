import { expect } from 'chai';
import { ApplicationContext, Autowired, Bean, Component, Configuration, Order } from 'dispatcher-servlet';
import { GetMapping, RestController } from 'dispatcher-servlet';
import { rejectionOf, serve, startUpError } from '../../../support/serve.js';

class Cat {}
class Dog {}
export const Legacy = { Cat: class Cat {} };

interface Store<T> {
  all(): T[];
}

class MemoryStore<T> implements Store<T> {
  all(): T[] {
    return [];
  }
}

@Component()
class Cats extends MemoryStore<Cat> {}
@Component()
@Order(1)
class Dogs extends MemoryStore<Dog> {}
@Component()
class LegacyCats extends MemoryStore<InstanceType<typeof Legacy.Cat>> {}

@Configuration()
class Stores {
  @Bean() cats() {
    return new MemoryStore<Cat>();
  }
  @Bean() dogs() {
    return new MemoryStore<Dog>();
  }
}

@Component()
class Shelter {
  constructor(
    readonly cats: Store<Cat>,
    readonly dogs: MemoryStore<Dog>,
  ) {}
}

abstract class Keeper<T> {
  constructor(readonly store: Store<T>) {}
}
@Component()
class CatKeeper extends Keeper<Cat> {}

@Component()
class Census {
  constructor(
    readonly list: readonly Store<unknown>[],
    readonly byName: Map<string, MemoryStore<unknown>>,
    readonly shelters: Shelter[] = [],
  ) {}
}

@RestController()
class Mistaken {
  @GetMapping('/a/{') a() {}
  @GetMapping('/b') b() {}
  @GetMapping('/b') c() {}
}

const make = (...components: (new (...args: never[]) => object)[]) =>
  ApplicationContext.create({ components });

describe('Injection by declared types', () => {
  it('follows type arguments through base classes', async () => {
    const context = await make(Shelter, CatKeeper, LegacyCats, Dogs, Cats);
    expect(context.getBean(Shelter).cats).to.be.instanceOf(Cats);
    expect(context.getBean(Shelter).dogs).to.be.instanceOf(Dogs);
    expect(context.getBean(CatKeeper).store).to.be.instanceOf(Cats);
  });

  it('tells the products of @Bean methods apart by their type arguments', async () => {
    const context = await make(Shelter, Stores);
    expect(context.getBean(Shelter).cats).to.equal(context.getBean('cats'));
    expect(context.getBean(Shelter).dogs).to.equal(context.getBean('dogs'));
  });

  it('fills a list in order, and a map by name', async () => {
    const { list, byName, shelters } = (await make(Census, Cats, Dogs)).getBean(Census);
    expect(list.map((each) => each.constructor)).to.eql([Dogs, Cats]);
    expect([...byName.keys()]).to.eql(['cats', 'dogs']);
    expect(shelters).to.eql([]);
  });

  it('takes no bean of other type arguments, and names all that are missing at once', async () => {
    const { message } = await rejectionOf(make(Shelter, CatKeeper, LegacyCats));
    expect(message.match(/nothing provides \S+/g)).to.eql([
      'nothing provides Store<Cat>.',
      'nothing provides MemoryStore',
      'nothing provides Store<Cat>.',
    ]);
  });
});

describe('Mistakes in mappings', () => {
  it('are reported together', async () => {
    const { message } = await startUpError([Mistaken]);
    expect(message.match(/^DS_\w+/gm)).to.eql(['DS_INVALID_PATH_PATTERN', 'DS_AMBIGUOUS_MAPPING']);
  });
});

describe('A list of beans of which there are none', () => {
  @Component()
  class ByConstructor {
    constructor(
      readonly list: Store<Cat>[],
      readonly set: Set<Cat>,
      readonly map: Map<string, Cat>,
    ) {}
    @Bean() count(cats: Cat[]) {
      return { count: cats.length };
    }
  }
  @Component()
  class ByField {
    @Autowired() cats!: Cat[];
  }
  @Component()
  class OfTexts {
    constructor(readonly names: string[]) {}
  }

  it('is empty for a constructor and a @Bean method', async () => {
    const context = (await serve([ByConstructor])).app.context;
    expect({ ...context.getBean(ByConstructor) }).to.eql({ list: [], set: new Set(), map: new Map() });
    expect(context.getBean('count')).to.eql({ count: 0 });
  });

  it('is a mistake for a field, and where no bean could be an element', async () => {
    expect((await startUpError([ByField])).message).to.include('ByField.cats: nothing provides a Cat');
    expect((await startUpError([OfTexts])).message).to.include('nothing provides a String');
  });
});
