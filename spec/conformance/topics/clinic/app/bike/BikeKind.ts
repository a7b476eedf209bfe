export enum BikeKind {
  ROAD = 'ROAD',
  CITY = 'CITY',
  CARGO = 'CARGO',
  ELECTRIC = 'ELECTRIC',
}
