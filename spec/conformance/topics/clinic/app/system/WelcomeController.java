package topics.clinic.app.system;

import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;

@Controller
class WelcomeController {
  @GetMapping("/")
  String welcome() { return "welcome"; }

  @GetMapping("/puncture")
  String fail() { throw new IllegalStateException("A fault, to show the error page"); }
}
