import { expect } from 'chai';
import {
  ConversionNotSupportedException,
  ConversionService,
  Integer,
  PropertyEditorSupport,
  StringTrimmerEditor,
  TypeDescriptor,
  TypeMismatchException,
  WebDataBinder,
} from 'dispatcher-servlet';
import { Locale } from '#internal/core/lang/Locale.js';
import { binderFor, settings, thrownBy } from './support.js';

enum Color {
  RED = 'red',
  GREEN = 'green',
}
enum Level {
  LOW,
  HIGH,
}
class Money {
  constructor(readonly cents) {}
}

const convert = (value, type, binder = binderFor(null)) =>
  binder.convertIfNecessary(value, TypeDescriptor.of(type));

describe('conversion', () => {
  const accepted = [
    [' a ', String, ' a '],
    ['', String, ''],
    [['a', 'b'], String, 'a,b'],
    [' 1.5 ', Number, 1.5],
    ['-1e3', Number, -1000],
    ['.5', Number, 0.5],
    [' ', Number, null],
    ['9007199254740991', Number, 9007199254740991],
    ['+5', Integer, 5],
    ['010', Integer, 10],
    ['0x1F', Integer, 31],
    ['-2147483648', Integer, -2147483648],
    [['1', 'x'], Integer, 1],
    ['9007199254740993', BigInt, 9007199254740993n],
    [' YES ', Boolean, true],
    ['off', Boolean, false],
    ['', Boolean, null],
    ['RED', Color, 'red'],
    ['green', Color, 'green'],
    ['LOW', Level, 0],
    ['', Color, null],
    ['2020-01-02', Date, new Date('2020-01-02T00:00Z')],
    ['2020-01-02T03:04', Date, new Date('2020-01-02T03:04Z')],
    ['2020-01-02T03:04:05.5+0800', Date, new Date('2020-01-01T19:04:05.500Z')],
    ['Thu, 02 Jan 2020 03:04:05 GMT', Date, new Date('2020-01-02T03:04:05Z')],
    ['1, 2', [Integer], [1, 2]],
    ['1,,2', [Integer], [1, null, 2]],
    ['', [String], []],
    [['a,b', ' c'], [String], ['a,b', ' c']],
  ];
  for (const [text, type, expected] of accepted) {
    it(`reads ${JSON.stringify(text)} as ${TypeDescriptor.of(type)}`, () => {
      expect(convert(text, type)).to.deep.equal(expected);
    });
  }

  const refused = [
    [Number, ['abc', '0x10', 'NaN', 'Infinity', '1e999', '1 2', '9007199254740993', '9007199254740993.0']],
    [Integer, ['1.5', '1e3', '2147483648']],
    [BigInt, ['1.0', '1n', '9'.repeat(1001)]],
    [Boolean, ['maybe']],
    [Color, ['Red', 'toString', '__proto__']],
    [Level, ['0']],
    [
      Date,
      [
        '2021-02-29',
        '2020-02-31T00:00Z',
        '2020-01-01T25:00',
        'yesterday',
        '5',
        'Mon, 31 Feb 2020 00:00:00 GMT',
      ],
    ],
    [Locale, ['a/b']],
    [URL, ['x y']],
    [[Integer], ['1,x']],
  ];
  for (const [type, texts] of refused) {
    it(`refuses text that is not exactly a ${TypeDescriptor.of(type)}`, () => {
      for (const text of texts)
        expect(thrownBy(() => convert(text, type)).name, text).to.equal('TypeMismatchException');
    });
  }

  it('reads locales and URLs', () => {
    expect(String(convert('de-CH', Locale))).to.equal('de_CH');
    expect(convert('http://localhost/a?b', URL).pathname).to.equal('/a');
  });

  it("reports a mismatch in Spring's words, with the value, the type and the cause", () => {
    const error = thrownBy(() => convert('abc', Integer));
    expect(error).to.be.instanceOf(TypeMismatchException);
    expect(error.message).to.equal(
      `Failed to convert value of type 'java.lang.String' to required type 'java.lang.Integer'; For input string: "abc"`,
    );
    expect([error.getValue(), error.getRequiredType().getType(), error.cause.message]).to.deep.equal([
      'abc',
      Integer,
      'For input string: "abc"',
    ]);
  });

  it('tells a type that nothing converts to from a bad value', () => {
    const service = new ConversionService();
    expect([Money, [Money], Array, Object, [Color]].map((type) => service.canConvert(type))).to.deep.equal([
      false,
      false,
      false,
      false,
      true,
    ]);
    expect(thrownBy(() => convert('5', [Money]))).to.be.instanceOf(ConversionNotSupportedException);
  });

  it('uses an added converter, for lists too, and keeps its error as the cause', () => {
    const conversionService = new ConversionService();
    const failure = new Error('free');
    conversionService.addConverter(String, Money, (text) => {
      if (text === '0') throw failure;
      return new Money(text * 100);
    });
    const binder = binderFor(null, { conversionService });
    expect(convert('1,2', [Money], binder)).to.deep.equal([new Money(100), new Money(200)]);
    expect(thrownBy(() => convert('0', Money, binder)).cause).to.equal(failure);
  });

  it("gives a formatter the request's locale, and never blank text", () => {
    const shared = settings();
    shared.conversionService.addFormatter({
      fieldType: Money,
      parse: (text, locale) => `${text} ${locale}`,
      print: String,
    });
    const binder = new WebDataBinder(null, 'price', shared, () => Locale.FRANCE);
    expect([convert('5', Money, binder), convert(' ', Money, binder)]).to.deep.equal(['5 fr_FR', null]);
  });

  it('refuses a converter or formatter that does not name its type', () => {
    const service = new ConversionService();
    expect(() => service.addConverter({ convert: String })).to.throw('DS_UNKNOWN_CONVERSION_TYPE');
    expect(() => service.addFormatter({ parse: String, print: String })).to.throw(
      'DS_UNKNOWN_CONVERSION_TYPE',
    );
  });

  it('prefers the editor that was registered last, for values and for elements', () => {
    class Shouting extends PropertyEditorSupport {
      setAsText(text) {
        this.setValue(text.toUpperCase());
      }
    }
    const binder = binderFor(null);
    binder.registerCustomEditor(String, new StringTrimmerEditor('-', true));
    expect([convert(' a-b ', String, binder), convert(' ', String, binder)]).to.deep.equal(['ab', null]);
    binder.registerCustomEditor(String, new Shouting());
    expect(convert(['a', 'b'], [String], binder)).to.deep.equal(['A', 'B']);
  });

  it('lets a parameter be declared as Integer', () => {
    const mark = () => {};
    class Controller {
      find(@mark _id: Integer) {}
    }
    expect(Reflect.getMetadata('design:paramtypes', Controller.prototype, 'find')).to.deep.equal([Integer]);
  });
});
