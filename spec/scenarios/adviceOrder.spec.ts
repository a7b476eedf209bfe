import { expect } from 'chai';
import {
  createAnnotation,
  ExceptionHandler,
  GetMapping,
  Order,
  Package,
  RestController,
  RestControllerAdvice,
} from 'dispatcher-servlet';
import { serve } from '../support/serve.js';

describe('Scenario: several advice classes', () => {
  class CheckoutFailed extends Error {}
  class CardDeclined extends Error {}

  function controllerAt(path, ...decorators) {
    @RestController()
    class Checkout {
      @GetMapping(path) pay() {
        throw new CheckoutFailed('outer', { cause: new CardDeclined('inner') });
      }
    }
    for (const decorator of decorators) decorator(Checkout);
    return Checkout;
  }
  function advice(order, type, answer) {
    @RestControllerAdvice()
    @Order(order)
    class Advice {
      @ExceptionHandler(type) handle() {
        return answer;
      }
    }
    return Advice;
  }
  const answerOf = async (...advice) => (await (await serve([controllerAt('/'), ...advice])).get('/')).text;

  it('follows @Order, and not the order of the list', async () => {
    expect(await answerOf(advice(2, CheckoutFailed, 'later'), advice(1, Error, 'earlier'))).to.equal(
      'earlier',
    );
  });

  it('keeps the order of the list among equals', async () => {
    expect(await answerOf(advice(1, Error, 'first'), advice(1, Error, 'second'))).to.equal('first');
  });

  it('prefers, within one advice, any match on the thrown error to a match on its cause', async () => {
    @RestControllerAdvice()
    class Both {
      @ExceptionHandler(CardDeclined) cause() {
        return 'cause';
      }
      @ExceptionHandler(Error) thrown() {
        return 'thrown';
      }
    }
    expect(await answerOf(Both)).to.equal('thrown');
  });

  it('prefers a cause match in earlier advice to a direct match in later advice', async () => {
    expect(await answerOf(advice(2, CheckoutFailed, 'direct'), advice(1, CardDeclined, 'cause'))).to.equal(
      'cause',
    );
  });

  it('advises a controller that any one selector picks', async () => {
    const Audited = createAnnotation('Audited');
    @Package('marked')
    class Marker {}
    const ByType = controllerAt('/type');
    @RestControllerAdvice({
      annotations: Audited,
      assignableTypes: ByType,
      basePackages: 'shop',
      basePackageClasses: Marker,
    })
    class Selective {
      @ExceptionHandler(Error) handle() {
        return 'advised';
      }
    }
    const { get } = await serve([
      Selective,
      ByType,
      controllerAt('/annotation', Audited()),
      controllerAt('/package', Package('shop.api')),
      controllerAt('/marker', Package('marked')),
      controllerAt('/none', Package('shopping')),
    ]);
    for (const path of ['/type', '/annotation', '/package', '/marker'])
      expect((await get(path)).text, path).to.equal('advised');
    expect((await get('/none')).status).to.equal(500);
    expect((await get('/unmapped')).status).to.equal(404);
  });
});
