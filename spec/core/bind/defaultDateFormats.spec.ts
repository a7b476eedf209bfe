import { expect } from 'chai';
import {
  DateTimeFormat,
  Field,
  GetMapping,
  PostMapping,
  RequestBody,
  RestController,
} from 'dispatcher-servlet';
import { Temporal } from 'temporal-polyfill';
import { serve, startUpError } from '../../support/serve.js';

class Times {
  @Field() day?: Temporal.PlainDate;
  @Field() time?: Temporal.PlainTime;
  @Field() moment?: Temporal.PlainDateTime;
  @Field() date?: Date;
  @DateTimeFormat('yyyy/MM/dd') stated?: Temporal.PlainDate;
}

@RestController()
class Clock {
  @GetMapping('/') form(times: Times) {
    return times;
  }
  @PostMapping('/') body(@RequestBody() times: Times) {
    return times;
  }
}

const properties = {
  'spring.mvc.format.date': 'dd.MM.yyyy',
  'spring.mvc.format.time': "HH'h'mm",
  'spring.mvc.format.date-time': 'iso',
};

describe('spring.mvc.format', () => {
  it('gives the format of each parameter that states none', async () => {
    const { get, log } = await serve([Clock], { properties });
    const query = 'day=01.02.2020&time=09h05&moment=2020-02-01T09:05Z&date=01.02.2020&stated=2020/02/01';
    expect((await get(`/?${query}`)).json).to.eql({
      day: '2020-02-01',
      time: '09:05:00',
      moment: '2020-02-01T09:05:00',
      date: '2020-02-01T00:00:00.000Z',
      stated: '2020-02-01',
    });
    expect(log.filter(({ level }) => level === 'warn')).to.eql([]);
    expect((await get('/?stated=01.02.2020')).status).to.equal(400);
  });

  it('does not apply to JSON', async () => {
    const { post } = await serve([Clock], { properties });
    const json = { day: '2020-02-01', date: '2020-02-01T10:00:00.000Z' };
    expect((await post('/', { json })).json).to.eql(json);
    expect((await post('/', { json: { day: '01.02.2020' } })).status).to.equal(400);
  });

  it("gives way to the application's converter", async () => {
    const configurer = {
      addFormatters: (registry) => registry.addConverter(String, Date, (text) => new Date(Number(text))),
    };
    const { get } = await serve([Clock, configurer], { properties });
    expect((await get('/?date=1')).json).to.eql({ date: '1970-01-01T00:00:00.001Z' });
  });

  it('fails the start-up with a bad pattern', async () => {
    const error = await startUpError([Clock], { properties: { 'spring.mvc.format.date': 'YYYY-qq' } });
    expect(error.code).to.equal('DS_INVALID_DATE_PATTERN');
  });
});
