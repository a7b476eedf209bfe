import { expect } from 'chai';
import { Decimal } from 'decimal.js';
import {
  BindingResult,
  Component,
  Controller,
  DateFormatter,
  DateTimeFormat,
  Field,
  GetMapping,
  HttpSession,
  InitBinder,
  Long,
  Model,
  PostMapping,
  registerDecimalType,
  RequestBody,
  RequestParam,
  RestController,
  UUID,
  WebDataBinder,
} from 'dispatcher-servlet';
import session from 'express-session';
import { promisify } from 'node:util';
import { Temporal } from 'temporal-polyfill';
import { directoryWith, serve } from '../../support/serve.js';

registerDecimalType(Decimal);

const VALUES = {
  date: Temporal.PlainDate.from('2020-02-29'),
  time: Temporal.PlainTime.from('10:15'),
  dateTime: Temporal.PlainDateTime.from('2020-02-29T10:15:30.5'),
  instant: Temporal.Instant.from('2020-02-29T10:15:30.000000001Z'),
  zoned: Temporal.ZonedDateTime.from('2020-07-01T10:15+02:00[Europe/Paris]'),
  month: Temporal.PlainYearMonth.from('2020-02'),
  duration: Temporal.Duration.from('P1DT90M'),
  price: new Decimal('0.1234567890123456789012345'),
};

describe('Temporal values and decimals in JSON', () => {
  @RestController()
  class Values {
    @GetMapping('/all') all() {
      return { ...VALUES, byDay: new Map([[VALUES.date, [VALUES.price, new Decimal(NaN)]]]) };
    }
    @GetMapping('/unusual') unusual() {
      return [VALUES.date.withCalendar('gregory').with({ year: 12020 }), Temporal.Duration.from('P1M2D')];
    }
    @PostMapping('/price') price(@RequestBody() price: Decimal) {
      return price;
    }
    @GetMapping('/ids') ids(@RequestParam() count: Long, @RequestParam() id: UUID) {
      return [typeof count, id];
    }
  }

  it('are written as Boot does, wherever they stand', async () => {
    const { get } = await serve([Values]);
    expect((await get('/all')).text).to.equal(
      '{"date":"2020-02-29","time":"10:15:00","dateTime":"2020-02-29T10:15:30.5",' +
        '"instant":"2020-02-29T10:15:30.000000001Z","zoned":"2020-07-01T10:15:00+02:00","month":"2020-02",' +
        `"duration":"PT25H30M","price":${VALUES.price},"byDay":{"2020-02-29":[${VALUES.price},"NaN"]}}`,
    );
    expect((await get('/unusual')).json).to.eql(['+12020-02-29', 'P1M2D']);
  });

  it('keep every digit of a decimal, but refuse one that would be huge to work with', async () => {
    const { post } = await serve([Values]);
    const send = (body) => post('/price', { body, headers: { 'content-type': 'application/json' } });
    for (const price of ['0.30000000000000001', '9007199254740993', '12345678901234567890.5', '1e+300'])
      expect((await send(price)).text).to.equal(price);
    for (const price of ['"1e999999999"', '1e-999999999', `0.${'1'.repeat(1000)}`])
      expect((await send(price)).status).to.equal(400);
  });

  it('leave a decimal class that is not registered to its toJSON', async () => {
    class Money {
      toJSON() {
        return '1.5';
      }
    }
    @RestController()
    class Prices {
      @GetMapping('/') price() {
        return [new Money()];
      }
    }
    expect((await (await serve([Prices])).get('/')).text).to.equal('["1.5"]');
    expect(() => registerDecimalType(Money)).to.throw('DS_INVALID_TYPE');
  });

  it("are put to the application's converter first, if it has one", async () => {
    @RestController()
    class Days {
      @PostMapping('/') day(@RequestBody() day: Temporal.PlainDate) {
        return day;
      }
    }
    const days = new Map([['leap day', VALUES.date]]);
    const convert = async (text) => days.get(text) ?? Promise.reject(new Error('no such day'));
    const formats = {
      addFormatters: (registry) => registry.addConverter(String, Temporal.PlainDate, convert),
    };
    const { post } = await serve([Days, formats]);
    expect((await post('/', { json: 'leap day' })).json).to.equal('2020-02-29');
    expect((await post('/', { json: '2020-03-01' })).json).to.equal('2020-03-01');
    expect((await post('/', { json: 'some day' })).status).to.equal(400);
  });

  it('give a Long as a bigint and a UUID in lower case', async () => {
    const { get } = await serve([Values]);
    const id = '123E4567-E89B-12D3-A456-426614174000';
    expect((await get(`/ids?count=1&id=${id}`)).json).to.eql(['bigint', id.toLowerCase()]);
  });
});

describe('Dates on a page', () => {
  class Visit {
    @Field() day?: Temporal.PlainDate;
    @Field() start?: Temporal.PlainDateTime;
    @DateTimeFormat('dd.MM.yyyy') paid?: Temporal.PlainDate;
    @Field() legacy?: Date;
    @Field() custom?: Date;
    @DateTimeFormat({ iso: DateTimeFormat.ISO.DATE_TIME }) iso?: Date;
  }

  @Controller()
  class Visits {
    @InitBinder() formats(binder: WebDataBinder) {
      binder.addCustomFormatter(new DateFormatter('d/M/yyyy'), 'custom');
    }
    @GetMapping('/form') form(
      _visit: Visit,
      _result: BindingResult,
      model: Model,
      @RequestParam() name: string,
    ) {
      model.addAttribute('name', name);
      return 'form';
    }
    @GetMapping('/page') page(model: Model) {
      model.addAllAttributes({ ...VALUES, legacy: new Date(0) });
      return 'page';
    }
  }

  const show = (page) =>
    serve([Visits], {
      views: directoryWith({
        'form.hbs': '{{fieldValue "visit" name}}{{#each (fieldErrors "visit" name)}}: {{this}}{{/each}}',
        'page.hbs': page,
      }),
    });

  it('come back in a form as an input can show them', async () => {
    const { get } = await show('');
    for (const [name, text] of [
      ['day', '1990-02-28'],
      ['start', '2020-02-29T10:15'],
      ['paid', '29.02.2020'],
      ['legacy', '2020-02-29'],
      ['legacy', '2020-02-29T00:00'],
      ['legacy', '2020-02-29T10:15:30.500'],
      ['custom', '29/2/2020'],
      ['iso', '2020-02-29T00:00'],
    ])
      expect((await get(`/form?name=${name}&${name}=${text}`)).text).to.equal(text);
  });

  it('come back as typed if they are wrong, with a sample', async () => {
    const { get } = await show('');
    expect((await get('/form?name=paid&paid=1.2.20')).text).to.equal(
      '1.2.20: must be a date such as 31.12.2030',
    );
  });

  it("are shown as Java's toString shows them", async () => {
    const { get } = await show(
      Object.keys(VALUES)
        .map((name) => `{{${name}}}`)
        .join(' '),
    );
    expect((await get('/page')).text).to.equal(
      '2020-02-29 10:15 2020-02-29T10:15:30.500 2020-02-29T10:15:30.000000001Z ' +
        `2020-07-01T10:15+02:00[Europe/Paris] 2020-02 PT25H30M ${VALUES.price}`,
    );
  });

  it("are formatted by a pattern, in the request's locale", async () => {
    const { get } = await show(
      '{{formatTemporal zoned "d MMMM yyyy HH:mm z"}}|{{formatTemporal legacy "yyyy"}}|{{formatTemporal none "d"}}',
    );
    expect((await get('/page', { 'accept-language': 'de' })).text).to.equal('1 Juli 2020 10:15 CEST|1970|');
  });
});

describe('Temporal values and decimals in a session store', () => {
  const own = globalThis.Temporal;
  beforeEach(() => void (globalThis.Temporal = undefined));
  after(() => void (globalThis.Temporal = own));

  class Stay {
    @Field() day: Temporal.PlainDate = VALUES.date;
  }

  @RestController()
  class Sessions {
    @GetMapping('/put') put(session: HttpSession, @RequestParam() what: string) {
      session.setAttribute('kept', what === 'stay' ? new Stay() : VALUES);
    }
    @GetMapping('/get') get(session: HttpSession) {
      return Object.values(session.getAttribute('kept')).map((value) => [
        value.constructor.name,
        String(value),
      ]);
    }
  }

  async function roundTrip(what, classes) {
    const store = new session.MemoryStore();
    const options = { session: { store, classes } };
    const [here, there] = [await serve([Sessions], options), await serve([Sessions], options)];
    const put = await here.get(`/put?what=${what}`);
    if (put.status !== 200) return { error: here.errors()[0].message };
    const cookie = String(put.headers['set-cookie']).split(';')[0];
    const records = JSON.stringify(await promisify(store.all).call(store));
    return { records, values: (await there.get('/get', { cookie })).json };
  }

  const expected = Object.values(VALUES).map((value) => [value.constructor.name, String(value)]);

  it('come back equal, under tags that name no implementation', async () => {
    const { records, values } = await roundTrip(
      'all',
      Object.values(VALUES).map((value) => value.constructor),
    );
    expect(values).to.eql(expected);
    expect(records.replaceAll('\\', '')).to.include('["Temporal.PlainDate","2020-02-29"]');
  });

  it('need no listing where Temporal is global', async () => {
    globalThis.Temporal = Temporal;
    expect((await roundTrip('all', [])).values).to.eql(expected);
  });

  it('need no listing where a listed class declares them', async () => {
    expect((await roundTrip('stay', [Stay])).values).to.eql([expected[0]]);
  });

  it("are refused if another process would not find the polyfill's class", async () => {
    expect((await roundTrip('all', [])).error).to.include('List the class in session.classes');
  });
});

describe('A formatter component whose type is not known', () => {
  @Component()
  class Shouting {
    parse(text) {
      return text.toUpperCase();
    }
    print(value) {
      return value;
    }
  }

  class Form {
    word = '';
    other = '';
  }

  @RestController()
  class Words {
    constructor(readonly shouting: Shouting) {}
    @InitBinder() formats(binder: WebDataBinder) {
      binder.addCustomFormatter(this.shouting, 'word');
    }
    @GetMapping('/') echo(form: Form) {
      return [form.word, form.other];
    }
  }

  it('is warned of, and still serves the field that it is given for', async () => {
    const { get, log } = await serve([Shouting, Words]);
    expect(log.find(({ level }) => level === 'warn').message).to.include('DS_UNTYPED_FORMATTER: Shouting');
    expect((await get('/?word=a&other=b')).json).to.eql(['A', 'b']);
  });
});
