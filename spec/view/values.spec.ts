import { expect } from 'chai';
import { Decimal } from 'decimal.js';
import { Controller, GetMapping, ModelAndView, registerDecimalType } from 'dispatcher-servlet';
import { join } from 'node:path';
import { directoryWith, serve } from '../support/serve.js';

registerDecimalType(Decimal);

async function render(page, model) {
  @Controller()
  class Pages {
    @GetMapping('/') show() {
      return new ModelAndView('page', model);
    }
  }
  const views = directoryWith({
    'page.hbs': page,
    'messages.properties': 'sum={0} {0,number,#,##0.00} {0,number,#%}',
  });
  const { get } = await serve([Pages], { views, messages: { basename: join(views, 'messages') } });
  return (await get('/', { 'accept-language': 'en-US' })).text;
}

describe('A value in a template', () => {
  it('is a number to a message if it is a decimal, with all its digits', async () => {
    expect(await render('{{t "sum" sum}}', { sum: new Decimal('-12345678901234567890.125') })).to.equal(
      '-12,345,678,901,234,567,890.125 -12,345,678,901,234,567,890.12 -1234567890123456789012%',
    );
  });

  it('goes into a link as ISO text if it is a Date', async () => {
    expect(await render('{{{linkTo "/days" from=day}}}', { day: new Date(0) })).to.equal(
      '/days?from=1970-01-01T00%3A00%3A00.000Z',
    );
  });
});
