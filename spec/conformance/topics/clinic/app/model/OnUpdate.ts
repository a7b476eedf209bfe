import { Default } from 'dispatcher-servlet/validation';

export class OnUpdate extends Default {}
