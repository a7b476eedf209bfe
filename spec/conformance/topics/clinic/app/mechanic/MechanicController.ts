import {
  Controller,
  GetMapping,
  Long,
  MatrixVariable,
  MediaType,
  PathVariable,
  RequestParam,
  ResponseBody,
} from 'dispatcher-servlet';
import { Temporal } from 'temporal-polyfill';
import type { EntityStore } from '../model/EntityStore.js';
import { NotFoundException } from '../model/NotFoundException.js';
import { raise } from '../model/raise.js';
import { Mechanic } from './Mechanic.js';
import { Skill } from './Skill.js';

@Controller()
export class MechanicController {
  constructor(private readonly mechanics: EntityStore<Mechanic>) {}

  @GetMapping({ path: '/mechanics', produces: MediaType.TEXT_HTML_VALUE })
  page(): Mechanic[] {
    return this.mechanics.findAll();
  }

  @GetMapping('/mechanics')
  @ResponseBody()
  list(@RequestParam() skill?: Skill): Mechanic[] {
    return this.mechanics.findAll().filter((each) => skill === undefined || each.getSkills().includes(skill));
  }

  @GetMapping('/mechanics/{id}/{roster}')
  @ResponseBody()
  roster(
    @PathVariable() id: Long,
    @MatrixVariable({ name: 'day', pathVar: 'roster' }) days: string[],
  ): Map<string, Temporal.PlainTime | null> {
    const mechanic = this.mechanics.findById(id) ?? raise(new NotFoundException('mechanic', id));
    const roster = new Map<string, Temporal.PlainTime | null>();
    for (const day of days) roster.set(day, mechanic.getStarts().get(day) ?? null);
    return roster;
  }
}
