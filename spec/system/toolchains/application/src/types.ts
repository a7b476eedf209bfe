export enum Size {
  SMALL = 'small',
  LARGE = 'large',
}

export interface Remark {
  text: string;
}

export class OrderNotFound extends Error {}
