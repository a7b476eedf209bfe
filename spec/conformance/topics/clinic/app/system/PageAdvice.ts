import { ControllerAdvice, ModelAttribute } from 'dispatcher-servlet';
import { ClinicProperties } from '../model/ClinicProperties.js';

@ControllerAdvice()
export class PageAdvice {
  constructor(private readonly properties: ClinicProperties) {}

  @ModelAttribute({ name: 'clinic', binding: false })
  clinic(): ClinicProperties {
    return this.properties;
  }
}
