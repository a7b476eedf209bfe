export enum Skill {
  WHEELS,
  BRAKES,
  MOTORS,
}
