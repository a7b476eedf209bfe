import {
  BindingResult,
  Controller,
  GetMapping,
  InitBinder,
  Long,
  Model,
  ModelAndView,
  ModelAttribute,
  PathVariable,
  PostMapping,
  RedirectAttributes,
  RequestMapping,
  StringTrimmerEditor,
  Validated,
  WebDataBinder,
} from 'dispatcher-servlet';
import type { BikeRepository } from '../bike/BikeRepository.js';
import { NotFoundException } from '../model/NotFoundException.js';
import { OnCreate } from '../model/OnCreate.js';
import { OnUpdate } from '../model/OnUpdate.js';
import { Pageable } from '../model/Pageable.js';
import type { Timekeeper } from '../model/Timekeeper.js';
import { raise } from '../model/raise.js';
import { Interest } from './Interest.js';
import { Rider } from './Rider.js';
import type { RiderRepository } from './RiderRepository.js';

@Controller()
@RequestMapping('/riders')
export class RiderController {
  private static readonly FORM = 'riders/form';

  constructor(
    private readonly riders: RiderRepository,
    private readonly bikes: BikeRepository,
    private readonly timekeeper: Timekeeper,
  ) {}

  @InitBinder('rider')
  initBinder(binder: WebDataBinder): void {
    binder.setDisallowedFields('id', 'registeredAt', 'staff*');
    binder.registerCustomEditor(String, new StringTrimmerEditor(true));
  }

  @ModelAttribute('rider')
  rider(@PathVariable({ required: false }) riderId: Long | null): Rider {
    if (riderId === null) return new Rider();
    return this.riders.findById(riderId) ?? raise(new NotFoundException('rider', riderId));
  }

  @ModelAttribute('interests')
  interests(): Interest[] {
    return Object.values(Interest);
  }

  @GetMapping()
  async search(rider: Rider, result: BindingResult, pageable: Pageable, model: Model): Promise<string> {
    const found = await this.riders.findByLastName(rider.getLastName() ?? '', pageable);
    if (found.total === 0n) {
      result.rejectValue('lastName', 'notFound', [rider.getLastName()], 'not found');
      return 'riders/search';
    }
    if (found.total === 1n && pageable.page === 0) return `redirect:/riders/${found.content[0].getId()}`;
    model.addAttribute('found', found);
    return 'riders/list';
  }

  @GetMapping('/search')
  searchForm(): void {}

  @GetMapping(['/new', '/{riderId}/edit'])
  form(): string {
    return RiderController.FORM;
  }

  @PostMapping('/new')
  register(@Validated(OnCreate) rider: Rider, result: BindingResult): string {
    if (result.hasErrors()) return RiderController.FORM;
    rider.setRegisteredAt(this.timekeeper.now());
    return `redirect:/riders/${this.riders.save(rider).getId()}`;
  }

  @PostMapping('/{riderId}/edit')
  update(@Validated(OnUpdate) rider: Rider, result: BindingResult, redirect: RedirectAttributes): string {
    if (result.hasErrors()) return RiderController.FORM;
    this.riders.save(rider);
    redirect.addFlashAttribute('notice', 'rider.saved');
    redirect.addFlashAttribute('subject', rider.getFullName());
    return 'redirect:/riders/{riderId}';
  }

  @GetMapping('/{riderId}')
  show(@ModelAttribute({ name: 'rider', binding: false }) rider: Rider): ModelAndView {
    return new ModelAndView('riders/details').addObject(this.bikes.findByRider(rider.getId()!));
  }
}
