// What `dispatcher-servlet` loads: the surface that index.ts lists, made safe from bundlers and from other copies.
import { UnknownOptionException } from './core/bind/beans/FormOptions.js';
import { MessageFormatException } from './core/context/messages/MessageFormat.js';
import { MalformedInputException } from './core/http/charsets.js';
import { claimAndName } from './core/lang/copies.js';
import { ArgumentNotProvidedException } from './core/method/invocation/InvocableHandlerMethod.js';
import { UnsafePathException } from './core/web/exceptions/inputExceptions.js';
import { RequestRefusedException } from './core/web/exceptions/ServletException.js';
import * as surface from './index.js';
import { MalformedMultipartError } from './servlet/multipart/splitParts.js';

export * from './index.js';

// These are exported under further names, and the first that a class is given stays.
const { HttpMethod, JsonView, ServletWebRequest } = surface;
claimAndName({ HttpMethod, JsonView, ServletWebRequest });
claimAndName(surface);
// These are not exported, but an error page may name them.
claimAndName({
  ArgumentNotProvidedException,
  MalformedInputException,
  MalformedMultipartError,
  MessageFormatException,
  RequestRefusedException,
  UnknownOptionException,
  UnsafePathException,
});
