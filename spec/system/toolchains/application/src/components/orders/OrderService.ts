import { ParamTypes, Service, Value } from 'dispatcher-servlet';
import { OrderNotFound } from '../../types.js';
import { Prices } from '../support/Beans.js';

@Service()
@ParamTypes(Prices, Number)
export class OrderService {
  readonly #known = new Set([1]);

  constructor(
    private readonly prices: Prices,
    @Value('${shop.fee}') private readonly fee: number,
  ) {}

  async find(id: number) {
    if (!this.#known.has(id)) throw new OrderNotFound(`No order ${id}`);
    return { id, total: this.prices.tea + this.fee };
  }
}
