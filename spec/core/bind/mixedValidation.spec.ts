import { expect } from 'chai';
import { IsNotEmpty, ValidateNested } from 'class-validator';
import { Field, PostMapping, RequestBody, RestController } from 'dispatcher-servlet';
import { NotBlank, Valid } from 'dispatcher-servlet/validation';
import { serve, startUpError } from '../../support/serve.js';

class Decorated {
  @IsNotEmpty() name: string = '';
}

class Constrained {
  @NotBlank() name: string = '';
}

function controllerFor(inner, ...cascades) {
  class Order {
    @Field([inner]) lines: object[] = [];
  }
  for (const cascade of cascades) cascade()(Order.prototype, 'lines');

  @RestController()
  class Orders {
    @PostMapping('/') place(@Valid() @RequestBody() _order: Order) {}
  }
  return Orders;
}

describe('A member that leads from one validation library to the other', () => {
  for (const [inner, given, wanted] of [
    [Decorated, Valid, 'ValidateNested'],
    [Constrained, ValidateNested, 'Valid'],
  ] as const) {
    it(`fails the start-up without @${wanted}(), and is validated with it`, async () => {
      const { message } = await startUpError([controllerFor(inner, given)]);
      expect(message).to.include('Order.lines').and.include(`Add @${wanted}()`);
      const { post } = await serve([controllerFor(inner, Valid, ValidateNested)]);
      expect((await post('/', { json: { lines: [{}] } })).status).to.equal(400);
      expect((await post('/', { json: { lines: [{ name: 'tea' }] } })).status).to.equal(200);
    });
  }
});
