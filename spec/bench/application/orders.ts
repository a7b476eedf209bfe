import { Field, type Integer } from 'dispatcher-servlet';
import { Email, Max, Min, NotBlank, NotEmpty, Size, Valid } from 'dispatcher-servlet/validation';

export class Line {
  sku = '';
  quantity = 0;
  gift = false;
}

export class Basket {
  customer = '';
  email = '';
  priority = 0;
  lines: Line[] = [];
}

export class CheckedLine {
  @NotBlank() sku: string = '';
  @Min(1) quantity: Integer = 0;
  gift = false;
}

export class CheckedBasket {
  @NotBlank() @Size({ max: 80 }) customer: string = '';
  @Email() email: string = '';
  @Min(1) @Max(5) priority: Integer = 0;
  @NotEmpty() @Valid() lines: CheckedLine[] = [];
}

/** Plain tsc erases a list's element type, so its build has to state it, as `@Field([Line])` on the field would. */
export function stateElementTypes() {
  Field([Line])(Basket.prototype, 'lines');
  Field([CheckedLine])(CheckedBasket.prototype, 'lines');
}
