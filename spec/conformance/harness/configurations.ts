import type { Configuration } from './cases.js';

// The configurations that many topics use. One that a single topic needs belongs in its cases.ts.

export const defaults: Configuration = { name: 'defaults' };

export const problemDetails: Configuration = {
  name: 'problemDetails',
  properties: { 'spring.mvc.problemdetails.enabled': 'true' },
  options: { problemDetails: true },
};

export const errorDetails: Configuration = {
  name: 'errorDetails',
  properties: {
    'spring.web.error.include-message': 'always',
    'spring.web.error.include-exception': 'true',
    'spring.web.error.include-stacktrace': 'always',
    'spring.web.error.include-binding-errors': 'always',
  },
  options: {
    error: {
      includeMessage: 'always',
      includeException: true,
      includeStacktrace: 'always',
      includeBindingErrors: 'always',
    },
  },
};

export const contextPath: Configuration = {
  name: 'contextPath',
  properties: { 'server.servlet.context-path': '/shop' },
  options: { contextPath: '/shop' },
};
