import { expect } from 'chai';
import { InvalidMediaTypeException, MediaType } from 'dispatcher-servlet';

describe('A new MediaType', () => {
  const html = MediaType.valueOf('text/html;level=1;charset=ISO-8859-1');

  it('takes a charset', () => {
    expect(String(new MediaType('text', 'csv', 'UTF-8'))).to.equal('text/csv;charset=UTF-8');
    expect(() => new MediaType('text', 'csv', 'none')).to.throw(InvalidMediaTypeException);
  });

  it('copies another, with a charset or with other parameters', () => {
    expect(String(new MediaType(html, 'UTF-8'))).to.equal('text/html;level=1;charset=UTF-8');
    expect(String(new MediaType(html, { q: '0.5' }))).to.equal('text/html;q=0.5');
  });
});
