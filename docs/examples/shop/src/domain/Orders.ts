import { Service } from 'dispatcher-servlet';
import { z } from 'zod';
import { Catalogue } from './Catalogue.js';
import { CarrierUnavailable, Throttled } from './errors.js';

/** The rules for an order, shared by the form and the API. */
export const orderRules = z.object({
  name: z.string().trim().min(2),
  email: z.email(),
  quantity: z.number().int().min(1).max(20),
});

export class OrderForm {
  name = '';
  email = '';
  quantity = 1;
}

export interface Order {
  readonly number: number;
  readonly tea: string;
  readonly quantity: number;
  readonly cents: number;
}

@Service()
export class Orders {
  #lastNumber = 1000;

  constructor(private readonly catalogue: Catalogue) {}

  place(teaId: number, { quantity }: OrderForm): Order {
    const tea = this.catalogue.take(teaId, quantity);
    return { number: ++this.#lastNumber, tea: tea.name, quantity, cents: tea.cents * quantity };
  }

  /** This shop has no carrier, so every call fails as it would with the carrier's service down. */
  async track(orderNumber: number): Promise<never> {
    throw new CarrierUnavailable(`No answer from the carrier about order ${orderNumber}`);
  }

  /** The same, as if the carrier had told us to slow down. */
  async quotePostage(): Promise<never> {
    throw new CarrierUnavailable('No quote from the carrier', { cause: new Throttled(30) });
  }
}
