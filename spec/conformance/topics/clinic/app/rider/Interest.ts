export enum Interest {
  TOURING = 'TOURING',
  RACING = 'RACING',
  COMMUTING = 'COMMUTING',
}
