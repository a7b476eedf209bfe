import { Integer } from 'dispatcher-servlet';
import { PositiveOrZero } from 'dispatcher-servlet/validation';
import { Temporal } from 'temporal-polyfill';
import { Bike } from './Bike.js';
import { BikeKind } from './BikeKind.js';
import { Brand } from './Brand.js';

export class BikeFilter {
  constructor(
    readonly kind: BikeKind | null,
    readonly brand: Brand | null,
    @PositiveOrZero() readonly minGears: Integer | null,
    readonly boughtAfter: Temporal.PlainDate | null,
  ) {}

  accepts(bike: Bike): boolean {
    const boughtOn = bike.getBoughtOn();
    return (
      (this.kind === null || this.kind === bike.getKind()) &&
      (this.brand === null || this.brand.name === bike.getBrand()?.name) &&
      (this.minGears === null || bike.getGears() >= this.minGears) &&
      (this.boughtAfter === null ||
        (boughtOn !== null && Temporal.PlainDate.compare(boughtOn, this.boughtAfter) > 0))
    );
  }
}
