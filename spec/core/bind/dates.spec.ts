import { expect } from 'chai';
import { CustomDateEditor, DateFormatter, DateTimeFormat, Field, SimpleDateFormat } from 'dispatcher-servlet';
import { bind, summary } from './support.js';

const parse = (pattern, text) => new SimpleDateFormat(pattern).parse(text).toISOString();

describe('date patterns', () => {
  // A zone with summer time shows whether the process's own zone leaks into a result.
  const zone = process.env.TZ;
  before(() => {
    process.env.TZ = 'America/New_York';
  });
  after(() => {
    if (zone === undefined) delete process.env.TZ;
    else process.env.TZ = zone;
  });

  for (const [pattern, text, instant] of [
    ['yyyy-MM-dd', '2020-02-29', '2020-02-29T00:00:00.000Z'],
    ['yyyy-MM-dd HH:mm:ss', '2021-03-14 02:30:00', '2021-03-14T02:30:00.000Z'],
    ["yyyy-MM-dd'T'HH:mm:ss.SSSXXX", '2020-01-02T03:04:05.006Z', '2020-01-02T03:04:05.006Z'],
    ['EEE, d MMM yyyy hh:mm a Z', 'Thu, 2 Jan 2020 03:04 PM +0000', '2020-01-02T15:04:00.000Z'],
    ['yyyy年MM月dd日', '2020年01月02日', '2020-01-02T00:00:00.000Z'],
    ["HH 'o''clock'", "07 o'clock", '1970-01-01T07:00:00.000Z'],
    ['EEE MMM dd HH:mm:ss zzz yyyy', 'Thu Jan 02 03:04:05 UTC 2020', '2020-01-02T03:04:05.000Z'],
    ['yyyyMMdd', '20200102', '2020-01-02T00:00:00.000Z'],
    ['yyyyMd', '19851124', '1985-11-24T00:00:00.000Z'],
    ['dd/MM/yy', '02/01/99', '1999-01-02T00:00:00.000Z'],
  ]) {
    it(`reads and writes ${pattern} in UTC`, () => {
      expect(parse(pattern, text)).to.equal(instant);
      expect(new SimpleDateFormat(pattern).format(new Date(instant))).to.equal(text);
    });
  }

  it('honours an offset in the text, and otherwise the zone that was set', () => {
    expect(parse('yyyy-MM-dd HH:mmXXX', '2020-01-02 08:00+08:00')).to.equal('2020-01-02T00:00:00.000Z');
    const formatter = new DateFormatter('yyyy-MM-dd HH:mm');
    formatter.setTimeZone('Asia/Shanghai');
    expect(formatter.parse('2021-03-14 02:30').toISOString()).to.equal('2021-03-13T18:30:00.000Z');
    expect(formatter.print(new Date(0))).to.equal('1970-01-01 08:00');
    expect(() => formatter.setTimeZone('Mars/Olympus')).to.throw('DS_INVALID_TIME_ZONE');
  });

  it('reads back what it writes in every zone, in winter and in summer', () => {
    for (const pattern of ['z', 'zzzz', 'Z', 'X', 'XXX'].map((letters) => `yyyy-MM-dd HH:mm ${letters}`)) {
      const format = new SimpleDateFormat(pattern);
      for (const timeZone of Intl.supportedValuesOf('timeZone')) {
        format.setTimeZone(timeZone);
        for (const date of [new Date('2021-01-15T12:00Z'), new Date('2021-07-15T12:00Z')])
          expect(format.parse(format.format(date)), `${timeZone}: ${format.format(date)}`).to.eql(date);
      }
    }
  });

  it('refuses a day that does not exist, and text that is left over', () => {
    for (const text of ['2020-02-31', '2021-02-29', '2020-13-01', '2020-01-02x', '2020-01', '']) {
      expect(() => parse('yyyy-MM-dd', text), text).to.throw('Unparseable date');
    }
  });

  it('gives each number the width of its letters', () => {
    for (const text of ['20-1-5', '2020-1-05', '2020-01-5', '02020-01-05', '2020-001-05'])
      expect(() => parse('yyyy-MM-dd', text), text).to.throw('Unparseable date');
    expect(() => parse('ss.SSS', '01.5')).to.throw('Unparseable date');
    expect(parse('ss.S', '01.5')).to.equal('1970-01-01T00:00:01.500Z');
    expect(parse('d.M.yyyy', '5.1.2020')).to.equal('2020-01-05T00:00:00.000Z');
    expect(parse('[dd/MMM/yyyy]', '[05/jan/2020]')).to.equal('2020-01-05T00:00:00.000Z');
  });

  it('reads ISO.DATE_TIME with any fraction, and without seconds or an offset', () => {
    const formatter = new DateFormatter();
    formatter.setIso(DateTimeFormat.ISO.DATE_TIME);
    for (const [text, instant] of [
      ['2020-02-29T10:15:30.5Z', '2020-02-29T10:15:30.500Z'],
      ['2020-02-29T10:15:30.123456+01:00', '2020-02-29T09:15:30.123Z'],
      ['2020-02-29T10:15', '2020-02-29T10:15:00.000Z'],
    ])
      expect(formatter.parse(text).toISOString()).to.equal(instant);
    formatter.setTimeZone('Asia/Shanghai');
    expect(formatter.parse('2020-02-29T10:15').toISOString()).to.equal('2020-02-29T02:15:00.000Z');
  });

  it('refuses a bad pattern where it is written', () => {
    for (const pattern of ['YYYY-MM-dd', 'yyyy-MM-ddTHH', "yyyy 'at", 'HH:mm a', 'yyyy-MM-DD', '']) {
      expect(() => DateTimeFormat({ pattern }), pattern).to.throw('DS_INVALID_DATE_PATTERN');
    }
    expect(() => DateTimeFormat({ patern: 'yyyy' })).to.throw('DS_UNKNOWN_OPTION');
    expect(() => new SimpleDateFormat('yyyy').setLenient(true)).to.throw('31 February');
  });

  class Trip {
    @DateTimeFormat({ pattern: 'dd.MM.yyyy', fallbackPatterns: ['yyyy/MM/dd'] }) start: Date;
    @DateTimeFormat({ iso: DateTimeFormat.ISO.DATE_TIME }) booked: Date;
    @DateTimeFormat('dd.MM.yyyy') @Field([Date]) stops: Date[];
    @Field() end: Date;
  }

  it('binds by @DateTimeFormat, and shows the value in its main pattern', () => {
    const { form, result } = bind(
      new Trip(),
      'start=2020/01/02&booked=2020-01-02T03:04:05Z&stops=03.01.2020',
    );
    expect(form).to.deep.include({
      start: new Date('2020-01-02'),
      booked: new Date('2020-01-02T03:04:05Z'),
      stops: [new Date('2020-01-03')],
    });
    expect(result.getFieldValue('start')).to.equal('02.01.2020');
  });

  it("uses a binder's formatter or editor, before the annotation", () => {
    const formatted = bind(new Trip(), 'end=02-2020&start=03-2020', (binder) =>
      binder.addCustomFormatter(new DateFormatter('MM-yyyy')),
    );
    expect(formatted.form).to.deep.include({ end: new Date('2020-02-01'), start: new Date('2020-03-01') });

    const edit = (query, allowEmpty) =>
      bind(new Trip(), query, (binder) =>
        binder.registerCustomEditor(
          Date,
          new CustomDateEditor(new SimpleDateFormat('yyyy-MM-dd'), allowEmpty),
        ),
      );
    expect(edit('end=', true).form.end).to.equal(null);
    expect(summary(edit('end=&start=2020-02-31', false).result)).to.deep.equal([
      'end:typeMismatch',
      'start:typeMismatch',
    ]);
  });
});
