package topics.interceptors;

import jakarta.servlet.http.*;
import java.util.*;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.*;
import org.springframework.stereotype.*;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.servlet.*;
import org.springframework.web.servlet.config.annotation.*;

class Handled extends RuntimeException {}

class Unhandled extends RuntimeException {}

@Component
class Journal {
  final List<String> lines = new ArrayList<>();
}

/** Notes each call, and does what a parameter such as b.pre=stop tells it to. */
record Scripted(String name, Journal journal) implements HandlerInterceptor {
  @Override
  public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) throws Exception {
    String action = enter("pre", request, "");
    if (action.equals("deny")) response.sendError(401);
    if (action.equals("redirect")) response.sendRedirect("/login");
    return action.isEmpty();
  }

  @Override
  public void postHandle(HttpServletRequest request, HttpServletResponse response, Object handler, ModelAndView mv) {
    String action = enter("post", request, mv == null ? "" : " " + mv.getViewName());
    if (action.equals("swap")) mv.addObject("by", name).setViewName("swapped");
    if (action.equals("header")) response.setHeader("X-Post", name);
  }

  @Override
  public void afterCompletion(HttpServletRequest request, HttpServletResponse response, Object handler, Exception ex) {
    enter("after", request, ex == null ? "" : " " + ex.getClass().getSimpleName());
  }

  private String enter(String stage, HttpServletRequest request, String note) {
    journal.lines.add(request.getDispatcherType() + " " + name + "." + stage + note);
    String action = Objects.requireNonNullElse(request.getParameter(name + "." + stage), "");
    if (action.equals("handled")) throw new Handled();
    if (action.equals("unhandled")) throw new Unhandled();
    return action;
  }
}

@Configuration(proxyBeanMethods = false)
class Registration implements WebMvcConfigurer {
  private final Journal journal;

  Registration(Journal journal) { this.journal = journal; }

  @Override
  public void addInterceptors(InterceptorRegistry registry) {
    registry.addInterceptor(new Scripted("c", journal)).addPathPatterns("/work/**").order(1);
    registry.addInterceptor(new Scripted("a", journal)).excludePathPatterns("/journal", "/quiet/*");
    registry.addInterceptor(new Scripted("b", journal)).addPathPatterns("/work/**", "/{any}/b").excludePathPatterns("/work/open");
  }
}

@Controller
class Work {
  private final Journal journal;

  Work(Journal journal) { this.journal = journal; }

  @GetMapping({"/work/page", "/work/open", "/quiet/**"}) String page() { journal.lines.add("handler"); return "page"; }
  @GetMapping("/work/body") @ResponseBody String body() { journal.lines.add("handler"); return "body"; }
  @GetMapping("/work/handled") void handled() { throw new Handled(); }
  @GetMapping("/work/unhandled") void unhandled() { throw new Unhandled(); }
  @GetMapping("/work/argument") void argument(@RequestParam String needed) {}
  @GetMapping("/work/forward") String forward() { return "forward:/work/open"; }
  @GetMapping("/work/broken-view") View brokenView() { return (model, request, response) -> { throw new Handled(); }; }

  @ExceptionHandler(Handled.class) @ResponseStatus(HttpStatus.CONFLICT) String sorry() { return "sorry"; }

  @GetMapping("/journal")
  @ResponseBody
  Object drain() {
    var lines = List.copyOf(journal.lines);
    journal.lines.clear();
    return lines;
  }
}
