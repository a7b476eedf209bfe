/** Names of the request attributes through which one step of a dispatch tells a later one what it found. */

/** The text of the pattern that matched, such as `/users/{id}`. */
export const BEST_MATCHING_PATTERN_ATTRIBUTE = 'HandlerMapping.bestMatchingPattern';

/** The values of the pattern's variables, as an object of decoded texts. */
export const URI_TEMPLATE_VARIABLES_ATTRIBUTE = 'HandlerMapping.uriTemplateVariables';

/** What follows the `;` in the segments of each variable, as a `Map` of encoded texts. Absent if the path has no `;`. */
export const MATRIX_CONTENT_ATTRIBUTE = 'HandlerMapping.matrixContent';

/** The part of the path that the pattern's wildcards matched. */
export const PATH_WITHIN_HANDLER_MAPPING_ATTRIBUTE = 'HandlerMapping.pathWithinHandlerMapping';

/** The `MediaType`s that the handler declared it produces, as far as the client accepts them. */
export const PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE = 'HandlerMapping.producibleMediaTypes';

/** The `HttpStatus` that the handler chose, which a redirect uses in place of 302. */
export const RESPONSE_STATUS_ATTRIBUTE = 'View.responseStatus';

/** The error that the resolvers were last asked about, whether or not one of them resolved it. */
export const EXCEPTION_ATTRIBUTE = 'DispatcherServlet.EXCEPTION';

/** The dispatcher's `LocaleResolver`. */
export const LOCALE_RESOLVER_ATTRIBUTE = 'DispatcherServlet.LOCALE_RESOLVER';

/** The dispatcher's `MessageSource`. */
export const MESSAGE_SOURCE_ATTRIBUTE = 'DispatcherServlet.MESSAGE_SOURCE';

/** The resolver that answered the latest error, and the `@ExceptionHandler` method that it called, if any. */
export const RESOLVED_BY_ATTRIBUTE = 'DispatcherServlet.RESOLVED_BY';
export const RESOLVING_METHOD_ATTRIBUTE = 'DispatcherServlet.RESOLVING_METHOD';
