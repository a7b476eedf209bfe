import { ControllerAdvice, ExceptionHandler, HttpServletResponse, HttpStatus } from 'dispatcher-servlet';
import { MaxUploadSizeExceededException, MultipartException } from 'dispatcher-servlet';

/** As in Spring, a malformed upload is a 500 unless it is handled. One that is too large is a 413 already. */
@ControllerAdvice()
export class UploadAdvice {
  @ExceptionHandler({ when: (ex) => !(ex instanceof MaxUploadSizeExceededException) })
  malformed(_ex: MultipartException, response: HttpServletResponse): void {
    response.sendError(HttpStatus.BAD_REQUEST);
  }
}
