import { Component, type Formatter, Locale } from 'dispatcher-servlet';
import { Brand } from './Brand.js';
import { BrandCatalogue } from './BrandCatalogue.js';

@Component()
export class BrandFormatter implements Formatter<Promise<Brand>> {
  constructor(private readonly catalogue: BrandCatalogue) {}

  async parse(text: string, _locale: Locale): Promise<Brand> {
    for (const brand of await this.catalogue.findAll()) if (brand.name === text) return brand;
    throw new Error(`No brand ${text}`);
  }

  print(brand: Brand, _locale: Locale): string {
    return brand.name;
  }
}
