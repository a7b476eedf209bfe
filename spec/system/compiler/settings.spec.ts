import { expect } from 'chai';
import { ApplicationContext } from 'dispatcher-servlet';
import { startUpError } from '../../support/serve.js';
import { projectWith } from './project.js';

const SETTINGS = `import { ConfigurationProperties } from 'dispatcher-servlet';

  export class Supplier { constructor(readonly name: string, readonly leadDays = 1) {} }

  @ConfigurationProperties('shop') export class Shop {
    stock: Record<string, number> = { kept: 1 };
    mail?: { host: string; port?: number };
    private hidden = 'mine';
    constructor(
      readonly title: string,
      readonly suppliers: Supplier[] = [],
      readonly mode: 'open' | 'closed' = 'open',
      readonly note: string | null,
    ) {}
  }`;

describe('@ConfigurationProperties under the compile step', () => {
  let Shop;

  before(async () => {
    const project = projectWith({ 'settings.ts': SETTINGS });
    expect(await project.build()).to.eql({ status: 0, output: '' });
    ({ Shop } = await project.load('dist/settings.js'));
  });

  it('binds by the declared types, through constructors too', async () => {
    const shop = {
      title: 'Teas',
      suppliers: [{ name: 'Uji', 'lead-days': '3' }, { name: 'Assam' }],
      stock: { sencha: '4' },
      mail: { host: 'smtp', port: '25' },
      hidden: 'theirs',
    };
    const context = await ApplicationContext.create({ components: [Shop], properties: { shop } });
    expect(JSON.parse(JSON.stringify(context.getBean(Shop)))).to.eql({
      title: 'Teas',
      suppliers: [
        { name: 'Uji', leadDays: 3 },
        { name: 'Assam', leadDays: 1 },
      ],
      mode: 'open',
      note: null,
      stock: { kept: 1, sencha: 4 },
      mail: { host: 'smtp', port: 25 },
      hidden: 'mine',
    });
  });

  it('fails the start-up for what the types exclude', async () => {
    const messageFor = async (shop) => (await startUpError([Shop], { properties: { shop } })).message;
    expect(await messageFor({})).to.include('Shop.title has no setting');
    expect(await messageFor({ title: 'a', mail: { port: 1 } })).to.include('Shop.mail.host has no setting');
    expect(await messageFor({ title: 'a', mode: 'ajar' })).to.include('the value of "shop.mode" is not');
  });
});
