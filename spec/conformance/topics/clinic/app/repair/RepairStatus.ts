export enum RepairStatus {
  BOOKED,
  ON_THE_STAND,
  READY,
  COLLECTED,
}
