import { BindingResult, Controller, Model, ModelAttribute } from 'dispatcher-servlet';
import { ParamTypes, PostMapping, Value } from 'dispatcher-servlet';
import { OrderForm } from '../../OrderForm.js';

@Controller()
export class OrderPages {
  @Value('${shop.name}', { type: String }) private shop!: string;

  @PostMapping('/orders')
  @ParamTypes(OrderForm, BindingResult, Model)
  save(@ModelAttribute('order') order: OrderForm, result: BindingResult, model: Model) {
    if (result.hasErrors()) return `redirect:/correct/${result.getFieldErrors()[0]?.getField()}`;
    model.addAttribute('shop', this.shop);
    return 'order';
  }
}
