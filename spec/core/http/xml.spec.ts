import { expect } from 'chai';
import { Field, Integer, PostMapping, RequestBody, RestController, TypeDescriptor } from 'dispatcher-servlet';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { readXml } from '#internal/core/bind/xml/readXml.js';
import { writeXml } from '#internal/core/converter/writeXml.js';
import { serve } from '../../support/serve.js';
import { settings } from '../bind/support.js';

class Line {
  name = '';
  @Field(Integer) count = null;
}

class Order {
  @Field(BigInt) id = null;
  @Field([Line]) lines = [];
}

@RestController()
class Orders {
  @PostMapping('/order') order(@RequestBody() order: Order) {
    return order;
  }
  @PostMapping('/echo') echo(@RequestBody() body: unknown) {
    return body;
  }
}

async function post(path, body, headers = {}, options = { xml: true }) {
  const app = await serve([Orders], { ...options, error: { includeMessage: 'always' } });
  return app.post(path, { body, headers: { 'content-type': 'application/xml', ...headers } });
}

describe('XML bodies', () => {
  it('are off until the option is given', async () => {
    expect((await post('/order', '<o/>', {}, {})).status).to.equal(415);
  });

  it('hold a 64-bit id exactly', async () => {
    expect((await post('/order', '<o id="9007199254740993"/>')).text).to.equal(
      '{"id":9007199254740993,"lines":[]}',
    );
  });

  it('name the field that does not fit, or the place that is malformed', async () => {
    const misfit = await post('/order', '<o><lines><l/><l count="x"/></lines></o>');
    expect(misfit.json.message).to.include("field 'lines[1].count'");
    expect((await post('/order', '<o>\n<id></o>')).json.message).to.include('line 2');
  });

  it('are read in the encoding of their declaration', async () => {
    const document = "<?xml version='1.0' encoding = 'gbk'?>\r\n<a><b>中\r\n文</b></a>";
    expect((await post('/echo', iconv.encode(document, 'GBK'))).json).to.eql({ b: '中\n文' });
  });

  it('are refused when the declaration cannot be true', async () => {
    const { status, json } = await post('/echo', '<?xml version="1.0" encoding="utf-16"?><a/>');
    expect(status).to.equal(400);
    expect(json.message).to.include('says UTF-16');
  });

  it('may have no DTD and no entity of their own', async () => {
    for (const body of [
      '<!DOCTYPE a SYSTEM "a.dtd"><a/>',
      '<!DOCTYPE a [<!ENTITY e "x"><!ENTITY f "&e;&e;">]><a>&f;</a>',
      '<!DOCTYPE a [<!ATTLIST a b CDATA "c">]><a/>',
      '<a>&constructor;</a>',
    ]) {
      expect((await post('/echo', body)).status, body).to.equal(400);
    }
  });

  it('keep a prefix to the element that declares it', async () => {
    expect((await post('/echo', '<a><b xmlns:p="urn:p"/><p:c/></a>')).json.message).to.include('"p:c"');
    expect((await post('/echo', '<a xmlns:xsi="urn:other"><b xsi:nil="true"/></a>')).json).to.eql({
      b: { nil: 'true' },
    });
  });

  it('never let a key become markup', async () => {
    const headers = { 'content-type': 'application/json', accept: 'application/xml' };
    const { status, text } = await post('/echo', '{"a/><script":1}', headers);
    expect(status).to.equal(500);
    expect(text).to.include('is not an XML name').and.not.include('<script');
  });

  it('are read back as they were written', () => {
    const text = fc.string({ unit: fc.constantFrom(...'a <>&"\']\r\n\t\x85é😀', ']]>', '&amp;') });
    const line = fc
      .record({ name: text, count: fc.option(fc.integer()) })
      .map((fields) => Object.assign(new Line(), fields));
    const order = fc
      .record({ id: fc.option(fc.bigInt()), lines: fc.array(fc.option(line)) })
      .map((fields) => Object.assign(new Order(), fields));
    fc.assert(
      fc.property(order, (value) => {
        expect(readXml(writeXml(value), TypeDescriptor.of(Order), settings())).to.eql(value);
      }),
      { seed: 7807, numRuns: 300 },
    );
  });
});
