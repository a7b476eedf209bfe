import { Decimal } from 'decimal.js';
import { registerDecimalType } from 'dispatcher-servlet';
import { BikeApi } from './bike/BikeApi.js';
import { BikeController } from './bike/BikeController.js';
import { BrandCatalogue } from './bike/BrandCatalogue.js';
import { BrandFormatter } from './bike/BrandFormatter.js';
import { InMemoryBikeRepository } from './bike/InMemoryBikeRepository.js';
import { InMemoryMechanicRepository } from './mechanic/InMemoryMechanicRepository.js';
import { MechanicController } from './mechanic/MechanicController.js';
import { ClinicProperties } from './model/ClinicProperties.js';
import { RepairApi } from './repair/RepairApi.js';
import { RepairController } from './repair/RepairController.js';
import { Workshop } from './repair/Workshop.js';
import { InMemoryRiderRepository } from './rider/InMemoryRiderRepository.js';
import { RiderApi } from './rider/RiderApi.js';
import { RiderController } from './rider/RiderController.js';
import { ApiAdvice } from './system/ApiAdvice.js';
import { PageAdvice } from './system/PageAdvice.js';
import { SampleData } from './system/SampleData.js';
import { WebConfig } from './system/WebConfig.js';
import { WelcomeController } from './system/WelcomeController.js';

registerDecimalType(Decimal);

export const components = [
  ...[ClinicProperties, WebConfig, SampleData, ApiAdvice, PageAdvice, WelcomeController],
  ...[InMemoryRiderRepository, RiderController, RiderApi],
  ...[InMemoryBikeRepository, BrandCatalogue, BrandFormatter, BikeController, BikeApi],
  ...[Workshop, RepairController, RepairApi],
  ...[InMemoryMechanicRepository, MechanicController],
];
