import { DateTimeFormat, Field } from 'dispatcher-servlet';
import { Size } from './types.js';

export class Line {
  sku = '';
  quantity = 1;
}

export class OrderForm {
  gift = false;
  @Field(/* stated */ String) note?: string;
  @Field(/* stated */ Number) age?: number;
  @Field(Size) size?: Size;
  @Field([Line]) lines: Line[] = [];
  @Field(/* stated */ Date) @DateTimeFormat('dd.MM.yyyy') delivery?: Date;

  get summary() {
    return `${this.lines.length} line, ${this.delivery?.toISOString()}`;
  }
}
