import { Service } from 'dispatcher-servlet';
import { Brand } from './Brand.js';

@Service()
export class BrandCatalogue {
  private readonly brands = [
    new Brand('Heron', 'NL'),
    new Brand('Möwe', 'DE'),
    new Brand('Swift & Sons', 'GB'),
  ];

  async findAll(): Promise<Brand[]> {
    return this.brands;
  }
}
