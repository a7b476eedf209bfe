import { GetMapping, RestController, Service } from 'dispatcher-servlet';

interface Prices {
  of(item: string): number;
}

@RestController()
export class Injection {
  constructor(private readonly prices: Prices) {}

  @GetMapping('/price')
  price() {
    return { tea: this.prices.of('tea') };
  }
}

@Service()
export class ListPrices implements Prices {
  of(item: string) {
    return item.length;
  }
}

/** It has the shape of `Prices`, but does not say that it implements it. */
@Service()
export class Weights {
  of(item: string) {
    return item.length * 100;
  }
}
