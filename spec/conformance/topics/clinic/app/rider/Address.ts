import { JsonInclude, JsonProperty } from 'dispatcher-servlet/json';
import { NotBlank, Pattern, Size } from 'dispatcher-servlet/validation';

@JsonInclude(JsonInclude.Include.NON_NULL)
export class Address {
  @Size({ max: 40 }) private street: string | null = null;
  @NotBlank() private town: string | null = null;

  @Pattern({ regexp: '\\d{4,5}', message: '{address.postcode}' })
  @JsonProperty('zip')
  private postcode: string | null = null;

  copy(): Address {
    return Object.assign(new Address(), this);
  }

  getStreet(): string | null {
    return this.street;
  }
  setStreet(street: string | null): void {
    this.street = street;
  }
  getTown(): string | null {
    return this.town;
  }
  setTown(town: string | null): void {
    this.town = town;
  }
  getPostcode(): string | null {
    return this.postcode;
  }
  setPostcode(postcode: string | null): void {
    this.postcode = postcode;
  }
}
