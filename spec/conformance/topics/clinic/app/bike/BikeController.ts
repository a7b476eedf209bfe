import {
  Controller,
  Errors,
  GetMapping,
  InitBinder,
  Long,
  ModelAttribute,
  PathVariable,
  PostMapping,
  RedirectAttributes,
  RequestMapping,
  StringTrimmerEditor,
  WebDataBinder,
} from 'dispatcher-servlet';
import { Valid } from 'dispatcher-servlet/validation';
import { NotFoundException } from '../model/NotFoundException.js';
import { raise } from '../model/raise.js';
import { Rider } from '../rider/Rider.js';
import type { RiderRepository } from '../rider/RiderRepository.js';
import { Bike } from './Bike.js';
import type { BikeRepository } from './BikeRepository.js';
import { BikeValidator } from './BikeValidator.js';
import { Brand } from './Brand.js';
import { BrandCatalogue } from './BrandCatalogue.js';

@Controller()
@RequestMapping('/riders/{ownerId}/bikes')
export class BikeController {
  constructor(
    private readonly riders: RiderRepository,
    private readonly bikes: BikeRepository,
    private readonly catalogue: BrandCatalogue,
  ) {}

  @InitBinder('bike')
  initBinder(binder: WebDataBinder): void {
    binder.setAllowedFields(
      'nickname',
      'brand',
      'kind',
      'frameNumber',
      'boughtOn',
      'gears',
      'weight',
      'batteryWh',
      'servicedOn',
      'extras*',
    );
    binder.registerCustomEditor(String, 'frameNumber', new StringTrimmerEditor(' -', true));
    binder.addValidators(new BikeValidator());
  }

  @ModelAttribute()
  brands(): Promise<Brand[]> {
    return this.catalogue.findAll();
  }

  @ModelAttribute({ name: 'owner', binding: false })
  owner(@PathVariable() ownerId: Long): Rider {
    return this.riders.findById(ownerId) ?? raise(new NotFoundException('rider', ownerId));
  }

  @ModelAttribute()
  bike(@ModelAttribute('owner') owner: Rider, @PathVariable() bikeId?: Long): Bike {
    if (bikeId === undefined) return new Bike();
    return (
      this.bikes.findByRider(owner.getId()!).find((bike) => bike.getId() === bikeId) ??
      raise(new NotFoundException('bike', bikeId))
    );
  }

  @GetMapping(['/new', '/{bikeId}'])
  form(): string {
    return 'bikes/form';
  }

  @PostMapping(['/new', '/{bikeId}'])
  save(
    @PathVariable() ownerId: Long,
    @Valid() bike: Bike,
    errors: Errors,
    redirect: RedirectAttributes,
  ): string {
    if (errors.hasErrors()) return 'bikes/form';
    bike.setRiderId(ownerId);
    redirect.addAttribute('saved', this.bikes.save(bike).getId()).addAttribute('brand', bike.getBrand());
    return 'redirect:/riders/{ownerId}';
  }

  @PostMapping('/{bikeId}/retire')
  retire(@ModelAttribute({ binding: false }) bike: Bike, redirect: RedirectAttributes): string {
    this.bikes.deleteById(bike.getId()!);
    redirect.addFlashAttribute('notice', 'bike.retired').addFlashAttribute('subject', bike.getNickname());
    return 'redirect:/riders/{ownerId}';
  }
}
