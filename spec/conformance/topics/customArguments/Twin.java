package topics.customArguments;

import jakarta.servlet.http.HttpServletResponse;
import java.lang.annotation.*;
import java.util.*;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.MethodParameter;
import org.springframework.http.*;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.*;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

@Retention(RetentionPolicy.RUNTIME) @interface Tenant {}

class Caller {
  public String name = "";
  public void setName(String name) { this.name = name; }
}

record Csv(String line) {}
record Page(String name) {}
class Failure extends RuntimeException {}

class CallerResolver implements HandlerMethodArgumentResolver {
  public boolean supportsParameter(MethodParameter parameter) { return parameter.getParameterType() == Caller.class; }

  public Object resolveArgument(MethodParameter parameter, ModelAndViewContainer mav, NativeWebRequest request, WebDataBinderFactory binders) {
    if (request.getHeader("X-Caller") == null) throw new ResponseStatusException(HttpStatus.UNAUTHORIZED);
    var caller = new Caller();
    caller.name = request.getHeader("X-Caller");
    return caller;
  }
}

class TenantResolver implements HandlerMethodArgumentResolver {
  public boolean supportsParameter(MethodParameter parameter) { return parameter.hasParameterAnnotation(Tenant.class); }

  public Object resolveArgument(MethodParameter parameter, ModelAndViewContainer mav, NativeWebRequest request, WebDataBinderFactory binders) {
    return parameter.getParameterName() + "=" + request.getHeader("X-Tenant");
  }
}

class Returns implements HandlerMethodReturnValueHandler {
  public boolean supportsReturnType(MethodParameter returnType) {
    return List.of(Csv.class, Page.class, String.class).contains(returnType.getParameterType());
  }

  public void handleReturnValue(Object value, MethodParameter returnType, ModelAndViewContainer mav, NativeWebRequest request) throws Exception {
    if (value instanceof Page page) {
      mav.setViewName(page.name());
      mav.addAttribute("custom", true);
      return;
    }
    if (((Csv) value).line().isEmpty()) throw new ResponseStatusException(HttpStatus.GONE);
    mav.setRequestHandled(true);
    var response = request.getNativeResponse(HttpServletResponse.class);
    response.setContentType("text/csv;charset=UTF-8");
    response.getWriter().write(((Csv) value).line());
  }
}

@Configuration
class Setup implements WebMvcConfigurer {
  public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
    resolvers.addAll(List.of(new TenantResolver(), new CallerResolver()));
  }

  public void addReturnValueHandlers(List<HandlerMethodReturnValueHandler> handlers) { handlers.add(new Returns()); }
}

@Controller
class Endpoints {
  @GetMapping("/caller") @ResponseBody Object caller(Caller caller) { return caller; }
  @PostMapping("/caller") @ResponseBody Object body(@RequestBody Caller caller) { return caller; }
  @GetMapping("/tenant") @ResponseBody Object tenant(@Tenant String tenant) { return List.of(tenant); }

  @GetMapping("/csv") Csv csv(@RequestParam String line) { return new Csv(line); }
  @GetMapping("/csv-created") @ResponseStatus(HttpStatus.CREATED) Csv created() { return new Csv("a,b"); }
  @GetMapping("/csv-body") @ResponseBody Csv csvBody() { return new Csv("a,b"); }
  @GetMapping("/page") Page page() { return new Page("custom"); }
  @GetMapping("/name") String name() { return "plain"; }
  @GetMapping("/fail") void fail() { throw new Failure(); }

  @ExceptionHandler Csv failed(Failure ex, @Tenant String tenant, Caller caller) { return new Csv(tenant + "," + caller.name); }
}

@Controller @SuppressWarnings("removal")
class Prepared {
  @ModelAttribute("seen") String seen(@Tenant String early) { return early; }
  @InitBinder void init(WebDataBinder binder, @Tenant String lock) { if (lock.equals("lock=strict")) binder.setDisallowedFields("name"); }

  @GetMapping("/prepared") @ResponseBody
  Object prepared(@ModelAttribute Caller caller, Model model) { return List.of(model.getAttribute("seen"), caller); }
}
