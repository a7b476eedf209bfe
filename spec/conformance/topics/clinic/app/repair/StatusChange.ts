import { JsonProperty } from 'dispatcher-servlet/json';
import { NotNull } from 'dispatcher-servlet/validation';
import { RepairStatus } from './RepairStatus.js';
import { Ticket } from './Ticket.js';

export class StatusChange {
  constructor(
    @NotNull() readonly status: RepairStatus,
    @JsonProperty('tag') readonly ticket: Ticket | null,
  ) {}
}
