// What depends on the name of a class or a parameter, which a bundler is free to change.
import { ApplicationContext, Controller, ErrorResponseException, GetMapping } from 'dispatcher-servlet';
import { HttpStatus, type Model, Qualifier, RequestParam, ResponseBody } from 'dispatcher-servlet';
import { ResponseStatusException } from 'dispatcher-servlet';
import type { Weights } from './Injection.js';

class OutOfStock extends ErrorResponseException {}

class KettleBroken extends Error {}

class Customer {
  name = '';
}

const shop = 'Teas & Co';

@Controller()
export class Names {
  constructor(
    private readonly context: ApplicationContext,
    @Qualifier('weights') private readonly scales: Weights,
  ) {}

  @GetMapping('/names/beans')
  @ResponseBody()
  beans() {
    const known = ['listPrices', 'names', 'basicErrorController'].filter((name) =>
      this.context.containsBean(name),
    );
    return { known, weight: this.scales.of('tea') };
  }

  @GetMapping('/names/shadow')
  @ResponseBody()
  shadow(@RequestParam() shop?: string, @RequestParam() line2?: string) {
    return { shop, line2 };
  }

  @GetMapping('/names/page')
  page(customer: Customer, model: Model) {
    model.addAttribute('shop', shop);
    return 'customer';
  }

  @GetMapping('/names/own-problem')
  soldOut() {
    throw new OutOfStock(HttpStatus.CONFLICT);
  }

  @GetMapping('/names/problem')
  refuse() {
    throw new ResponseStatusException(HttpStatus.FORBIDDEN);
  }

  @GetMapping('/names/failure')
  fail() {
    throw new KettleBroken('No water');
  }
}
