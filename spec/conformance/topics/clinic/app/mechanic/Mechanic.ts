import { Temporal } from 'temporal-polyfill';
import { Person } from '../model/Person.js';
import { Skill } from './Skill.js';

export class Mechanic extends Person {
  private readonly skills: Skill[];
  private readonly since: Temporal.PlainYearMonth;
  private readonly starts = new Map<string, Temporal.PlainTime>();

  constructor(firstName: string, lastName: string, since: Temporal.PlainYearMonth, ...skills: Skill[]) {
    super();
    this.setFirstName(firstName);
    this.setLastName(lastName);
    this.since = since;
    this.skills = skills;
  }

  works(day: string, start: Temporal.PlainTime): Mechanic {
    this.starts.set(day, start);
    return this;
  }

  getSkills(): Skill[] {
    return this.skills;
  }
  getSince(): Temporal.PlainYearMonth {
    return this.since;
  }
  getStarts(): Map<string, Temporal.PlainTime> {
    return this.starts;
  }
}
