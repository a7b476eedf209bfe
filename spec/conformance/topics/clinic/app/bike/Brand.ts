import { NotBlank } from 'dispatcher-servlet/validation';

export class Brand {
  constructor(
    @NotBlank() readonly name: string,
    readonly country: string | null,
  ) {}
}
