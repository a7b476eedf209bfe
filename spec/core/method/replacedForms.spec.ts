import { expect } from 'chai';
import {
  BindingResult,
  Controller,
  GetMapping,
  Model,
  ModelAndView,
  ModelAttribute,
  Valid,
} from 'dispatcher-servlet';
import { z } from 'zod';
import { serve } from '../../support/serve.js';

class Order {
  count = 1;
}

const schema = z.object({ count: z.coerce.number() });

const page = {
  render(model, _request, response) {
    const result = model.get(`${BindingResult.MODEL_KEY_PREFIX}order`);
    response.getWriter().write(`${result.getFieldValue('count')}, ${result.getErrorCount()} errors`);
  },
};

@Controller()
class Orders {
  @GetMapping('/kept') kept(@ModelAttribute() order: Order, result: BindingResult, model: Model) {
    model.addAttribute('order', order);
    return page;
  }
  @GetMapping('/model') inModel(@ModelAttribute() order: Order, result: BindingResult, model: Model) {
    model.addAttribute(new Order());
    return page;
  }
  @GetMapping('/returned') returned(@ModelAttribute() order: Order, result: BindingResult) {
    return new ModelAndView(page).addObject('order', new Order());
  }
  @GetMapping('/schema') parsed(
    @ModelAttribute('order') @Valid(schema) order: object,
    result: BindingResult,
    model: Model,
  ) {
    model.addAttribute('order', order);
    return page;
  }
}

describe('The BindingResult in the model', () => {
  const textOf = async (path) => (await (await serve([Orders])).get(path)).text;

  it('gives way to a fresh one when its form object is replaced', async () => {
    expect(await textOf('/model?count=many')).to.equal('1, 0 errors');
    expect(await textOf('/returned?count=many')).to.equal('1, 0 errors');
  });

  it("stays when the same object is added again, a schema's output too", async () => {
    expect(await textOf('/kept?count=many')).to.equal('many, 1 errors');
    expect(await textOf('/schema?count=3')).to.equal('3, 0 errors');
  });
});
