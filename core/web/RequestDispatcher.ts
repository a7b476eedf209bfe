export { RequestDispatcher } from './HttpServletRequest.js';
