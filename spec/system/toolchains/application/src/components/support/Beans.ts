import { Bean, Configuration } from 'dispatcher-servlet';

export class Prices {
  tea = 4;
}

@Configuration()
export class Beans {
  @Bean()
  prices(): Prices {
    return new Prices();
  }
}
