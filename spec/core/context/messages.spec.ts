import { expect } from 'chai';
import {
  AbstractMessageSource,
  Bean,
  Configuration,
  GetMapping,
  Locale,
  MessageSource,
  NoSuchMessageException,
  ObjectError,
  ResourceBundleMessageSource,
  ResponseStatusException,
  RestController,
} from 'dispatcher-servlet';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { directoryWith, serve, startUpError } from '../../support/serve.js';

const basenameOf = (files) => join(directoryWith(files), 'messages');
const sourceOf = (files, options = {}) =>
  new ResourceBundleMessageSource({ basename: basenameOf(files), ...options });
const format = (pattern, args, locale = Locale.US) =>
  new ResourceBundleMessageSource().getMessage('none', args, pattern, locale);

describe('A message file', () => {
  const lines = ['first=Grüße', '# a comment', 'long\\', '  key = \\', '  one, \\', '  two', 'last=end'];
  const utf16 = Buffer.from(`\uFEFF${lines.join('\r\n')}`, 'utf16le');

  for (const [form, content, encoding] of [
    ['with line feeds', lines.join('\n')],
    ['with a byte-order mark and CRLF', `\uFEFF${lines.join('\r\n')}\r\n`],
    ['with carriage returns alone', lines.join('\r')],
    ['in UTF-16', utf16],
    ['in big-endian UTF-16', Buffer.from(utf16).swap16()],
    ['in ASCII with escapes', lines.join('\n').replace('üß', '\\u00FC\\u00df')],
    ['in a declared ISO-8859-1', Buffer.from(lines.join('\n'), 'latin1'), 'iso-8859-1'],
    [
      'with a byte-order mark that contradicts the declared charset',
      `\uFEFF${lines.join('\n')}`,
      'iso-8859-1',
    ],
  ]) {
    it(`reads the same ${form}`, () => {
      const source = sourceOf({ 'messages.properties': content }, { encoding });
      const texts = ['first', 'longkey', 'last'].map((code) => source.getMessage(code, null, Locale.US));
      expect(texts).to.eql(['Grüße', 'one, two', 'end']);
    });
  }

  for (const [fault, content, fix] of [
    ['bytes that are not UTF-8', Buffer.from('a=1\r\nb=Grüße', 'latin1'), '"encoding"'],
    ['a broken escape', 'a=\\\\users # \\u0041\nb=C:\\users', 'four hexadecimal digits'],
  ]) {
    it(`with ${fault} fails the start-up, naming the line`, async () => {
      const error = await startUpError([], { messages: basenameOf({ 'messages_de.properties': content }) });
      expect(error.code).to.equal('DS_INVALID_MESSAGES');
      expect(error.message).to.contain('messages_de.properties, line 2').and.contain(fix);
    });
  }

  it('may be named with a hyphen, but not twice', async () => {
    const files = { 'messages_pt-BR.properties': 'a=Olá' };
    expect(sourceOf(files).getMessage('a', null, new Locale('pt', 'BR'))).to.equal('Olá');
    const twice = basenameOf({ ...files, 'messages_pt_BR.properties': '' });
    expect((await startUpError([], { messages: twice })).code).to.equal('DS_INVALID_MESSAGES');
  });

  it('is not confused with another bundle whose name starts alike', () => {
    const source = sourceOf({
      'messages.properties': 'a=base',
      'messages_admin.properties': 'a=other',
      'messages2.properties': 'a=other',
    });
    expect(source.getMessage('a', null, new Locale('admin'))).to.equal('base');
  });

  it('has no code that it does not define', () => {
    const source = sourceOf({ 'messages.properties': '__proto__=own' });
    expect(['__proto__', 'constructor'].map((code) => source.getMessage(code, null, null, Locale.US))).to.eql(
      ['own', null],
    );
  });

  it("prefers a problem's short code to its qualified one", () => {
    const source = sourceOf({
      'messages.properties':
        'problemDetail.a.b.Gone=long\nproblemDetail.Gone=short\nproblemDetail.type.a.Outer$Inner=inner\nproblemDetail.title.Late=title',
    });
    const codes = [
      'problemDetail.Gone',
      'problemDetail.type.Inner',
      'problemDetail.Inner',
      'problemDetail.Late',
    ];
    expect(codes.map((code) => source.getMessage(code, null, null, Locale.US))).to.eql([
      'short',
      'inner',
      null,
      null,
    ]);
  });

  it('of the default locale stands in for a locale that has none', () => {
    const source = sourceOf(
      { 'messages_fr.properties': 'a=Salut', 'messages_de.properties': '' },
      { defaultLocale: Locale.FRANCE },
    );
    expect(source.getMessage('a', null, new Locale('ja'))).to.equal('Salut');
    expect(() => source.getMessage('a', null, Locale.GERMAN)).to.throw(
      NoSuchMessageException,
      "'a' for locale 'de'",
    );
  });
});

describe('A message pattern', () => {
  it('writes a bigint exactly', () => {
    expect(format('{0} {0,number,#}', [2n ** 64n])).to.equal(
      '18,446,744,073,709,551,616 18446744073709551616',
    );
  });

  it('writes a time in UTC', () => {
    expect(format('{0,time,short}', [new Date(Date.UTC(2030, 0, 1, 18, 45))], Locale.GERMANY)).to.equal(
      '18:45',
    );
  });

  it('formats for a locale that Intl refuses', () => {
    expect(format('{0}', [1234], new Locale('abcd'))).to.equal('1,234');
  });

  for (const [pattern, problem] of [
    ['{0', 'not closed'],
    ['{name}', "argument's number"],
    ['{0,money}', '"money"'],
    ['{0,number,currency}', '"currency"'],
    ['{0,choice,none|one}', 'no limit'],
  ]) {
    it(`says what is wrong with ${pattern}`, () => {
      expect(() => format(pattern, [1]))
        .to.throw(pattern)
        .with.property('message')
        .that.contains(problem);
    });
  }

  it("is not looked for in a validator's own words", () => {
    const say = (text) =>
      new ResourceBundleMessageSource().getMessage(new ObjectError('o', ['c'], [5], text), Locale.US);
    expect(["can't be {x}", 'got "{9"', 'at least {0}'].map(say)).to.eql([
      "can't be {x}",
      'got "{9"',
      'at least 5',
    ]);
  });
});

describe("An application's MessageSource", () => {
  @RestController()
  class Texts {
    constructor(readonly messages: MessageSource) {}
    @GetMapping('/text') text(locale: Locale) {
      return this.messages.getMessage('hello', ['Ann'], 'none', locale);
    }
    @GetMapping('/refuse') refuse() {
      throw new ResponseStatusException(403, 'denied');
    }
  }
  const files = { 'messages.properties': 'hello=Hello, {0}\ndenied=Not for you' };

  async function expectMessages(components, options = {}, afterStart = () => undefined) {
    const { get } = await serve([Texts, ...components], { problemDetails: true, ...options });
    afterStart();
    expect([(await get('/text')).text, (await get('/refuse')).json.detail]).to.eql([
      'Hello, Ann',
      'Not for you',
    ]);
  }

  it('comes from a base name, a URL, or the name of the base file', async () => {
    const basename = basenameOf(files);
    for (const messages of [basename, pathToFileURL(basename), `${basename}.properties`, { basename }])
      await expectMessages([], { messages });
  });

  it('comes from a @Bean, whose files are read at start-up', async () => {
    const basename = basenameOf(files);
    @Configuration()
    class Setup {
      @Bean() messageSource(): MessageSource {
        const source = new ResourceBundleMessageSource();
        source.setBasename(basename);
        source.setDefaultEncoding('UTF-8');
        return source;
      }
    }
    await expectMessages([Setup], {}, () => rmSync(`${basename}.properties`));
  });

  it('can extend AbstractMessageSource, and fall back on a parent', async () => {
    class Table extends AbstractMessageSource {
      protected resolveCode(code) {
        return code === 'hello' ? 'Hello, {0}' : null;
      }
    }
    const table = new Table();
    table.setParentMessageSource(sourceOf({ 'messages.properties': 'hello=Hidden\ndenied=Not for you' }));
    await expectMessages([table]);
  });

  it('can be a component that only has the method', async () => {
    class Plain {
      getMessage(code, args, fallback, _locale) {
        return { hello: `Hello, ${args?.[0]}`, denied: 'Not for you' }[code] ?? fallback;
      }
    }
    await expectMessages([Plain]);
  });

  it('is empty but can be injected when there are no messages', async () => {
    const { get } = await serve([Texts, { getMessage: (id) => id }]);
    expect((await get('/text')).text).to.equal('none');
  });

  it('is one: the option and a component together fail the start-up', async () => {
    expect((await startUpError([sourceOf(files)], { messages: basenameOf(files) })).code).to.equal(
      'DS_AMBIGUOUS_STRATEGY',
    );
  });

  for (const [mistake, messages, code] of [
    ['no file of that name', () => basenameOf({ 'message.properties': '' }), 'DS_NO_MESSAGES'],
    ['no base name', () => ({}), 'DS_NO_MESSAGES'],
    ['no such directory', () => '/no/such/messages', 'DS_NO_SUCH_DIRECTORY'],
    ['an unknown charset', () => ({ basename: basenameOf(files), encoding: 'klingon' }), 'DS_INVALID_OPTION'],
    ['a locale as text', () => ({ basename: basenameOf(files), defaultLocale: 'de' }), 'DS_INVALID_OPTION'],
    ['a misspelt key', () => ({ baseName: 'messages' }), 'DS_UNKNOWN_OPTION'],
  ]) {
    it(`fails the start-up for ${mistake}`, async () => {
      expect((await startUpError([], { messages: messages() })).code).to.equal(code);
    });
  }
});
