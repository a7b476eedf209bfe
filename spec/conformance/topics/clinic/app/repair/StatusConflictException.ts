import { ErrorResponseException, HttpStatus, ProblemDetail } from 'dispatcher-servlet';
import { RepairStatus } from './RepairStatus.js';

export class StatusConflictException extends ErrorResponseException {
  constructor(from: RepairStatus, to: RepairStatus) {
    super(HttpStatus.CONFLICT, ProblemDetail.forStatus(HttpStatus.CONFLICT), null, 'repair.conflict', [
      RepairStatus[from],
      RepairStatus[to],
    ]);
    this.setType('https://clinic.example/problems/status');
    this.getBody().setProperty('current', RepairStatus[from]);
  }
}
