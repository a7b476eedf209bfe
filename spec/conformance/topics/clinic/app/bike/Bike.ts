import { Decimal } from 'decimal.js';
import { DateTimeFormat, Integer, Long } from 'dispatcher-servlet';
import { JsonFormat, JsonIgnore, JsonInclude } from 'dispatcher-servlet/json';
import {
  DecimalMax,
  DecimalMin,
  Each,
  Max,
  Min,
  NotBlank,
  NotNull,
  PastOrPresent,
  Positive,
  Size,
  Valid,
} from 'dispatcher-servlet/validation';
import { Temporal } from 'temporal-polyfill';
import { BaseEntity } from '../model/BaseEntity.js';
import { BikeKind } from './BikeKind.js';
import { Brand } from './Brand.js';
import { FrameNumber } from './FrameNumber.js';

export class Bike extends BaseEntity {
  @JsonIgnore() private riderId: Long | null = null;

  @NotBlank() @Size({ max: 16 }) private nickname: string | null = null;

  @Valid() private brand: Brand | null = null;

  @NotNull() private kind: BikeKind | null = BikeKind.CITY;

  @FrameNumber() private frameNumber: string | null = null;

  @PastOrPresent()
  @DateTimeFormat({ pattern: 'dd.MM.yyyy' })
  @JsonFormat({ pattern: 'dd/MM/yyyy' })
  private boughtOn: Temporal.PlainDate | null = null;

  @Min(1) @Max(30) private gears: Integer = 1;

  @DecimalMin('4.5')
  @DecimalMax({ value: '60', inclusive: false })
  private weight: Decimal | null = null;

  @Positive() private batteryWh: Integer | null = null;

  private servicedOn: Temporal.PlainDate | null = null;

  @JsonInclude(JsonInclude.Include.NON_EMPTY)
  @Size({ max: 3 })
  @Each(NotBlank(), Size({ max: 8 }))
  private extras: string[] | null = [];

  copy(): Bike {
    const copy = new Bike();
    Object.assign(copy, this);
    copy.extras = this.extras && [...this.extras];
    return copy;
  }

  getRiderId(): Long | null {
    return this.riderId;
  }
  setRiderId(riderId: Long | null): void {
    this.riderId = riderId;
  }
  getNickname(): string | null {
    return this.nickname;
  }
  setNickname(nickname: string | null): void {
    this.nickname = nickname;
  }
  getBrand(): Brand | null {
    return this.brand;
  }
  setBrand(brand: Brand | null): void {
    this.brand = brand;
  }
  getKind(): BikeKind | null {
    return this.kind;
  }
  setKind(kind: BikeKind | null): void {
    this.kind = kind;
  }
  getFrameNumber(): string | null {
    return this.frameNumber;
  }
  setFrameNumber(frameNumber: string | null): void {
    this.frameNumber = frameNumber;
  }
  getBoughtOn(): Temporal.PlainDate | null {
    return this.boughtOn;
  }
  setBoughtOn(boughtOn: Temporal.PlainDate | null): void {
    this.boughtOn = boughtOn;
  }
  getGears(): Integer {
    return this.gears;
  }
  setGears(gears: Integer): void {
    this.gears = gears;
  }
  getWeight(): Decimal | null {
    return this.weight;
  }
  setWeight(weight: Decimal | null): void {
    this.weight = weight;
  }
  getBatteryWh(): Integer | null {
    return this.batteryWh;
  }
  setBatteryWh(batteryWh: Integer | null): void {
    this.batteryWh = batteryWh;
  }
  getServicedOn(): Temporal.PlainDate | null {
    return this.servicedOn;
  }
  setServicedOn(servicedOn: Temporal.PlainDate | null): void {
    this.servicedOn = servicedOn;
  }
  getExtras(): string[] | null {
    return this.extras;
  }
  setExtras(extras: string[] | null): void {
    this.extras = extras;
  }
}
