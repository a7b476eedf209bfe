import { Default } from 'dispatcher-servlet/validation';

export class OnCreate extends Default {}
