import { Decimal } from 'decimal.js';
import { Component, ConfigurationProperties, Integer, Validated } from 'dispatcher-servlet';
import { Min, NotBlank, NotNull } from 'dispatcher-servlet/validation';
import { Temporal } from 'temporal-polyfill';

@Component()
@ConfigurationProperties('clinic')
@Validated()
export class ClinicProperties {
  @NotBlank() private name!: string;
  @Min(1) private pageSize: Integer = 20;
  @NotNull() private hourlyRate!: Decimal;
  @NotNull() private turnaround!: Temporal.Duration;
  private towns: string[] = [];

  getName(): string {
    return this.name;
  }
  setName(name: string): void {
    this.name = name;
  }
  getPageSize(): Integer {
    return this.pageSize;
  }
  setPageSize(pageSize: Integer): void {
    this.pageSize = pageSize;
  }
  getHourlyRate(): Decimal {
    return this.hourlyRate;
  }
  setHourlyRate(hourlyRate: Decimal): void {
    this.hourlyRate = hourlyRate;
  }
  getTurnaround(): Temporal.Duration {
    return this.turnaround;
  }
  setTurnaround(turnaround: Temporal.Duration): void {
    this.turnaround = turnaround;
  }
  getTowns(): string[] {
    return this.towns;
  }
  setTowns(towns: string[]): void {
    this.towns = towns;
  }
}
