import { suite } from '../../harness/cases.js';
import { reading, writing } from './api.js';
import { clinic } from './configuration.js';
import { generated } from './generated.js';
import { browsing, dates, forms } from './pages.js';

export const generatedCases = generated.length;

export const suites = [
  suite(clinic('written'), browsing, reading, forms, writing),
  suite(clinic('dotted', { 'spring.mvc.format.date': 'd.M.yyyy' }), dates),
  suite(clinic('iso', { 'spring.mvc.format.date': 'iso' }), dates),
  suite(clinic('generated'), generated),
];
