import { expect } from 'chai';
import { Controller, ControllerAdvice, ExceptionHandler, RequestMapping } from 'dispatcher-servlet';
import { directoryWith, serve } from '../support/serve.js';

describe('Scenario: an error template, under a context path', () => {
  class LedgerError extends Error {}
  class OverdrawnError extends Error {}

  @Controller()
  class Bank {
    @RequestMapping('/') home() {
      return 'home';
    }
    @RequestMapping('/ledger') ledger() {
      throw new LedgerError('The <ledger> is locked');
    }
    @RequestMapping('/overdraw') async overdraw() {
      throw new OverdrawnError('Too much');
    }
    @RequestMapping('/other') other() {
      throw new Error('Unforeseen');
    }
  }

  const viewFor = (ex) =>
    ex instanceof LedgerError ? 'ledger' : ex instanceof OverdrawnError ? 'overdrawn' : 'unknown';
  const ATTRIBUTES = ['timestamp', 'status', 'error', 'exception', 'message', 'path', 'trace'];

  function start(components, error = {}) {
    const views = directoryWith({
      'home.html': '<a href="{{linkTo "/ledger"}}">',
      'error.html': ATTRIBUTES.map((name) => `{{${name}}}`).join('|'),
      'ledger.html': 'ledger page',
      'overdrawn.html': 'overdrawn page',
      'unknown.html': 'unknown page',
    });
    return serve(components, { views, contextPath: '/bank', error });
  }
  const attributesOf = ({ text }) =>
    Object.fromEntries(text.split('|').map((value, i) => [ATTRIBUTES[i], value]));

  it('serves pages under the context path only', async () => {
    const { html } = await start([Bank]);
    expect((await html('/bank/')).text).to.equal('<a href="/bank/ledger">');
    expect((await html('/bank')).headers.location).to.equal('/bank/');
    expect((await html('/ledger')).status).to.equal(404);
  });

  it('finds the template by its name, and by default tells it nothing about the error', async () => {
    const { html } = await start([Bank]);
    const page = await html('/bank/ledger');
    expect(page.status).to.equal(500);
    expect(attributesOf(page)).to.include({
      status: '500',
      error: 'Internal Server Error',
      path: '/bank/ledger',
      exception: '',
      message: '',
      trace: '',
    });
    expect(Date.parse(attributesOf(page).timestamp)).to.be.above(0);
    expect(attributesOf(await html('/bank/nowhere'))).to.include({ status: '404', error: 'Not Found' });
  });

  it('gives it the class, message and trace when the options allow', async () => {
    const { html } = await start([Bank], {
      includeException: true,
      includeMessage: 'always',
      includeStacktrace: 'always',
    });
    const attributes = attributesOf(await html('/bank/ledger'));
    expect(attributes).to.include({ exception: 'LedgerError', message: 'The &lt;ledger&gt; is locked' });
    expect(attributes.trace).to.include('at Bank.ledger');
  });

  it('gives it the binding errors when the option allows', async () => {
    class Transfer {
      amount = 0;
    }
    @Controller()
    class Transfers {
      @RequestMapping('/transfer') transfer(form: Transfer) {}
    }
    const views = directoryWith({
      'error.html': '{{#each errors}}{{field}} {{code}} {{rejectedValue}}{{/each}}',
    });
    const { html } = await serve([Transfers], { views, error: { includeBindingErrors: 'always' } });
    expect(await html('/transfer?amount=lots')).to.include({ status: 400, text: 'amount typeMismatch lots' });
  });

  @Controller()
  class BankWithHandler extends Bank {
    @ExceptionHandler({ value: Error }) pick(ex: Error) {
      return viewFor(ex);
    }
  }
  @ControllerAdvice()
  class Advice {
    @ExceptionHandler(Error) pick(ex: Error) {
      return viewFor(ex);
    }
  }

  for (const [where, components] of [
    ['the controller', [BankWithHandler]],
    ['advice', [Bank, Advice]],
  ]) {
    it(`lets one handler in ${where} pick a view by the error's class`, async () => {
      const { html } = await start(components);
      const pages = await Promise.all(['ledger', 'overdraw', 'other'].map((path) => html(`/bank/${path}`)));
      expect(pages.map(({ status, text }) => `${status} ${text}`)).to.eql([
        '200 ledger page',
        '200 overdrawn page',
        '200 unknown page',
      ]);
    });
  }
});
