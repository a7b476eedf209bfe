import { execFileSync } from 'node:child_process';
import { expect } from 'chai';
import { JsonProperty, ObjectMapper } from 'dispatcher-servlet/json';

describe('what is prepared for a type', () => {
  const mapper = new ObjectMapper();

  it('takes a name that looks like code for a name', () => {
    const name = '"]; throw 1; // \\ \u2028 ${a}\n';
    class Odd {
      @JsonProperty(name) text: string = '';
    }
    expect(mapper.readValue(JSON.stringify({ [name]: 'x' }), Odd).text).to.equal('x');
  });

  it('reads only what was sent, whatever has been added to every object', () => {
    class Member {
      name = '';
      isPolluted = false;
    }
    Object.defineProperty(Object.prototype, 'isPolluted', {
      value: true,
      writable: true,
      configurable: true,
    });
    try {
      expect({ ...mapper.readValue('{"name":"a"}', Member) }).to.deep.equal({ name: 'a', isPolluted: false });
    } finally {
      Reflect.deleteProperty(Object.prototype, 'isPolluted');
    }
  });

  it('reads the same where code may not be made from text', function () {
    this.timeout(60_000);
    const script = `import { ObjectMapper } from 'dispatcher-servlet/json';
      class Line { sku = ''; count = 0; gift = false; }
      console.log(JSON.stringify(new ObjectMapper().readValue('{"sku":"a","count":"2","gift":true,"x":1}', Line)));`;
    const flags = ['--disallow-code-generation-from-strings', '--input-type=module'];
    const output = execFileSync(process.execPath, [...flags, '-e', script], { encoding: 'utf8' });
    expect(output).to.equal('{"sku":"a","count":2,"gift":true}\n');
  });

  it('writes dates of one day as JSON.stringify does, in any year', () => {
    const starts = [
      0,
      -86_400_000,
      Date.UTC(2024, 1, 29),
      Date.UTC(-1, 0),
      Date.UTC(10_000, 0),
      8.64e15,
      -8.64e15,
    ];
    const offsets = [0, 1, 10, 999, 59_999, 3_600_000, 45_296_789, 86_399_999, 86_400_000, -1];
    const dates = starts.flatMap((start) => offsets.map((offset) => new Date(start + offset)));
    dates.push(Object.assign(new Date(0), { toJSON: () => 'own' }));
    expect(mapper.writeValueAsString(dates)).to.equal(JSON.stringify(dates));
  });
});
