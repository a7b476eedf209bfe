import { Decimal } from 'decimal.js';
import { Integer } from 'dispatcher-servlet';
import { JsonSubTypes, JsonTypeInfo } from 'dispatcher-servlet/json';
import { Digits, Max, Min, NotBlank, NotNull, PositiveOrZero, Size } from 'dispatcher-servlet/validation';
import { Temporal } from 'temporal-polyfill';

@JsonTypeInfo({ use: JsonTypeInfo.Id.NAME, property: 'type' })
@JsonSubTypes([
  { value: () => Material, name: 'material' },
  { value: () => Labour, name: 'labour' },
])
export abstract class Charge {
  abstract cost(hourlyRate: Decimal): Decimal;
}

export class Material extends Charge {
  constructor(
    @NotBlank() readonly article: string | null,
    @Min(1) @Max(99) readonly quantity: Integer,
    @NotNull() @PositiveOrZero() @Digits({ integer: 4, fraction: 2 }) readonly unitPrice: Decimal,
  ) {
    super();
  }

  cost(_hourlyRate: Decimal): Decimal {
    return this.unitPrice.times(this.quantity);
  }
}

export class Labour extends Charge {
  constructor(
    @NotNull() readonly time: Temporal.Duration,
    @Size({ max: 20 }) readonly task: string | null,
  ) {
    super();
  }

  cost(hourlyRate: Decimal): Decimal {
    return hourlyRate
      .times(Math.trunc(this.time.total('minutes')))
      .dividedBy(60)
      .toDecimalPlaces(2, Decimal.ROUND_HALF_UP);
  }
}
