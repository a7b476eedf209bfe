package topics.forwarded;

import jakarta.servlet.http.*;
import java.io.IOException;
import java.util.*;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.*;

@Controller
class Behind {
  @GetMapping("/where")
  @ResponseBody
  Map<String, Object> where(HttpServletRequest request) {
    return Map.of(
        "scheme", request.getScheme(),
        "secure", request.isSecure(),
        "name", request.getServerName(),
        "port", request.getServerPort(),
        "client", request.getRemoteAddr(),
        "context", request.getContextPath(),
        "uri", request.getRequestURI(),
        "url", request.getRequestURL().toString(),
        "headers", Collections.list(request.getHeaderNames()).stream().map(String::toLowerCase).filter(name -> name.contains("forwarded")).sorted().toList());
  }

  @GetMapping("/view")
  String view() {
    return "redirect:/where?a=1";
  }

  @GetMapping("/forward")
  String forward() {
    return "forward:/where";
  }

  @GetMapping("/deep/send")
  void send(@RequestParam String to, HttpServletResponse response) throws IOException {
    response.sendRedirect(to);
  }

  @GetMapping("/session")
  @ResponseBody
  String session(HttpSession session) {
    return "made";
  }

  @GetMapping("/fail")
  void fail() {
    throw new IllegalStateException();
  }
}
