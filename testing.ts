// The public surface of `dispatcher-servlet/testing`. The main entry point loads none of it.

export { MockMvc } from './servlet/testing/MockMvc.js';
export type { MockMvcBuilder } from './servlet/testing/MockMvcBuilder.js';
export { MockMvcBuilders } from './servlet/testing/MockMvcBuilders.js';
export type { StandaloneMockMvcBuilder } from './servlet/testing/StandaloneMockMvcBuilder.js';

// Requests
export { MockHttpServletRequest } from './servlet/testing/MockHttpServletRequest.js';
export type { MockHttpServletRequestBuilder } from './servlet/testing/request/MockHttpServletRequestBuilder.js';
export { MockHttpSession } from './servlet/testing/request/MockHttpSession.js';
export {
  MockMultipartFile,
  type MockMultipartHttpServletRequestBuilder,
} from './servlet/testing/request/MockMultipartHttpServletRequestBuilder.js';
export {
  del,
  get,
  head,
  MockMvcRequestBuilders,
  multipart,
  options,
  patch,
  post,
  put,
} from './servlet/testing/request/MockMvcRequestBuilders.js';

// Results
export { MockHttpServletResponse } from './servlet/testing/result/MockHttpServletResponse.js';
export type { MvcResult } from './servlet/testing/result/MvcResult.js';
export type { ResultActions, ResultHandler, ResultMatcher } from './servlet/testing/result/ResultActions.js';

// Expectations
export {
  handler,
  print,
  resolvedException,
  unresolvedException,
} from './servlet/testing/result/dispatchMatchers.js';
export type { Expected } from './servlet/testing/result/expectations.js';
export { jsonPath } from './servlet/testing/result/jsonMatchers.js';
export { flash, model, request, view } from './servlet/testing/result/modelMatchers.js';
export {
  content,
  cookie,
  forwardedUrl,
  header,
  redirectedUrl,
  redirectedUrlPattern,
  redirectedUrlTemplate,
} from './servlet/testing/result/responseMatchers.js';
export { status } from './servlet/testing/result/statusMatchers.js';
