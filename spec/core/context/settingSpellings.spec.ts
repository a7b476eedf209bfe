import { expect } from 'chai';
import { ApplicationContext, Component, ConfigurationProperties, Field, Value } from 'dispatcher-servlet';
import { Temporal } from 'temporal-polyfill';
import { rejectionOf } from '../../support/serve.js';

enum Mode {
  OPEN = 'OPEN',
  ON_HOLD = 'ON_HOLD',
}

@ConfigurationProperties('shop')
class Shop {
  @Field(Temporal.Duration) wait?: Temporal.Duration;
  @Field(Mode) mode?: Mode;
}

@Component()
class Retries {
  constructor(@Value('${waits:}', { type: [Temporal.Duration] }) readonly waits: Temporal.Duration[]) {}
}

const start = (properties) => ApplicationContext.create({ components: [Shop, Retries], properties });

describe('A setting', () => {
  it("is a duration in Boot's short form or in ISO's", async () => {
    const spellings = {
      '30s': 'PT30S',
      '500': 'PT0.5S',
      '-90M': '-PT1H30M',
      '2d': 'PT48H',
      '7us': 'PT0.000007S',
      PT1M: 'PT1M',
    };
    for (const [text, meant] of Object.entries(spellings))
      expect(String((await start({ 'shop.wait': text })).getBean(Shop).wait)).to.equal(meant);
    expect((await start({ waits: '1s, 2m' })).getBean(Retries).waits.join()).to.equal('PT1S,PT2M');
  });

  it('names a constant in any letter case, with or without the marks between its words', async () => {
    for (const text of ['ON_HOLD', 'on-hold', 'onHold'])
      expect((await start({ 'shop.mode': text })).getBean(Shop).mode).to.equal(Mode.ON_HOLD);
  });

  it('fails the start-up if it is neither', async () => {
    for (const properties of [{ 'shop.wait': '1.5s' }, { 'shop.wait': '3w' }, { 'shop.mode': 'hold' }])
      expect((await rejectionOf(start(properties))).code).to.equal('DS_INVALID_PROPERTY');
  });
});
