import { expect } from 'chai';
import { Cookie } from 'dispatcher-servlet';
import { routes } from '../../support/routes.js';
import { serve } from '../../support/serve.js';

describe('A cookie', () => {
  it('is written with each value that Tomcat takes', () => {
    for (const value of ['', 'a=b', '"ab"', '""', 'é', '%20/+'])
      expect(String(new Cookie('n', value))).to.equal(`n=${value}`);
  });

  it('refuses each value and name that Tomcat refuses', () => {
    for (const value of ['a b', 'a,b', 'a"b', '"', '"a b"', 'a\\b', 'a;b', '\x7f', '{"a":1}'])
      expect(() => String(new Cookie('n', value)), value).to.throw('illegal character');
    for (const name of ['', 'a b', 'a,b', 'a:b', 'a[0]', 'a/b', 'é', 'a"', 'a@b'])
      expect(() => String(new Cookie(name, 'v')), name).to.throw('name is invalid');
  });

  it('keeps one attribute of a name, and refuses an illegal one', () => {
    const cookie = new Cookie('n', 'v');
    cookie.setAttribute('samesite', 'Lax');
    cookie.setAttribute('SameSite', 'None');
    for (const [name, value] of [
      ['a b', 'c'],
      ['', 'c'],
      ['a=b', 'c'],
      ['A', 'é'],
      ['A', 'b;c'],
    ])
      expect(() => cookie.setAttribute(name, value)).to.throw('Invalid cookie attribute');
    expect(String(cookie)).to.equal('n=v; SameSite=None');
  });

  it('fails the request that adds an illegal one, and keeps its value out of the log', async () => {
    const { get, errors } = await serve(
      routes({ '/': (_, response) => response.addCookie(new Cookie('n', 'hunter,2')) }),
    );
    const { status, headers } = await get('/');
    expect([status, headers['set-cookie']]).to.eql([500, undefined]);
    expect(errors()[0].message).to.include('encodeURIComponent').and.not.include('hunter');
  });
});
