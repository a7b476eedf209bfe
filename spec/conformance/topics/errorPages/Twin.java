package topics.errorPages;

import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.*;
import java.io.IOException;
import java.util.*;
import org.springframework.boot.web.error.*;
import org.springframework.boot.webmvc.error.*;
import org.springframework.context.annotation.Profile;
import org.springframework.http.*;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.context.request.WebRequest;

class Failure extends RuntimeException {
  Failure(String message) { super(message); }
}

class SpecialFailure extends Failure {
  SpecialFailure() { super("Special"); }
}

class Other extends RuntimeException {}

@ResponseStatus(HttpStatus.GONE)
class Gone extends RuntimeException {}

@RestController
class Failing {
  @RequestMapping("/fail") void fail() { throw new Failure("It broke"); }
  @GetMapping("/special") void special() { throw new SpecialFailure(); }
  @GetMapping("/other") void other() { throw new Other(); }
  @GetMapping("/gone") void gone() { throw new Gone(); }
  @GetMapping("/set/{status}") void set(@PathVariable int status, HttpServletResponse response) { response.setStatus(status); }

  @GetMapping("/send/{status}")
  void send(@PathVariable int status, @RequestParam(required = false) String text, HttpServletResponse response) throws IOException {
    response.setHeader("X-Before", "yes");
    response.getWriter().write("dropped");
    if (text == null) response.sendError(status);
    else response.sendError(status, text);
    response.getWriter().write("ignored");
  }

  @GetMapping("/committed")
  void committed(HttpServletResponse response) throws IOException {
    response.getWriter().write("begun");
    response.flushBuffer();
    throw new Failure("Too late");
  }
}

class ErrorEcho {
  static Object of(HttpServletRequest request) {
    if (request.getParameter("again") != null) throw new Other();
    Object ex = request.getAttribute(RequestDispatcher.ERROR_EXCEPTION);
    return Arrays.asList(request.getDispatcherType(), request.getMethod(), request.getRequestURI(), request.getParameter("p"),
        request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE), request.getAttribute(RequestDispatcher.ERROR_REQUEST_URI),
        ex == null ? request.getAttribute(RequestDispatcher.ERROR_MESSAGE) : ex.getClass().getSimpleName());
  }
}

@RestController @Profile("ownController")
class OwnController implements ErrorController {
  @RequestMapping("/error") Object error(HttpServletRequest request) { return ErrorEcho.of(request); }
}

@RestController @Profile("ownPages")
class OwnPages implements ErrorPageRegistrar {
  @Override
  public void registerErrorPages(ErrorPageRegistry registry) {
    registry.addErrorPages(new ErrorPage(HttpStatus.NOT_FOUND, "/pages/404"), new ErrorPage(HttpStatus.INTERNAL_SERVER_ERROR, "/pages/500"),
        new ErrorPage(Failure.class, "/pages/failure"), new ErrorPage(Gone.class, "/pages/unseen"), new ErrorPage(HttpStatus.CONFLICT, "/unmapped"));
  }

  @RequestMapping("/pages/*") Object page(HttpServletRequest request) { return ErrorEcho.of(request); }
}

@Component @Profile("ownAttributes")
class OwnAttributes extends DefaultErrorAttributes {
  @Override
  public Map<String, Object> getErrorAttributes(WebRequest request, ErrorAttributeOptions options) {
    var attributes = super.getErrorAttributes(request, options);
    attributes.remove("timestamp");
    attributes.put("thrown", getError(request) != null);
    return attributes;
  }
}
