package topics.mappingSubclasses;

import jakarta.annotation.PostConstruct;
import jakarta.servlet.*;
import jakarta.servlet.http.*;
import java.io.IOException;
import java.lang.annotation.*;
import java.lang.reflect.Method;
import java.util.*;
import org.springframework.beans.factory.annotation.*;
import org.springframework.boot.webmvc.autoconfigure.WebMvcRegistrations;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.http.*;
import org.springframework.stereotype.*;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.*;
import org.springframework.web.servlet.config.annotation.*;
import org.springframework.web.servlet.mvc.condition.*;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.*;

@Retention(RetentionPolicy.RUNTIME) @interface ApiVersion { int value(); }
@Retention(RetentionPolicy.RUNTIME) @interface Shouted {}

class Refused extends RuntimeException {}

class VersionCondition extends AbstractRequestCondition<VersionCondition> {
  final int version;
  VersionCondition(int version) { this.version = version; }

  public VersionCondition combine(VersionCondition other) { return other; }
  public VersionCondition getMatchingCondition(HttpServletRequest request) {
    var asked = request.getHeader("X-Version");
    return asked != null && Integer.parseInt(asked) >= version ? this : null;
  }
  public int compareTo(VersionCondition other, HttpServletRequest request) { return other.version - version; }
  protected Collection<?> getContent() { return List.of(version); }
  protected String getToStringInfix() { return " && "; }
}

class VersionMapping extends RequestMappingHandlerMapping {
  final String internal = "/internal";

  protected RequestCondition<?> getCustomTypeCondition(Class<?> type) { return conditionOf(AnnotationUtils.findAnnotation(type, ApiVersion.class)); }
  protected RequestCondition<?> getCustomMethodCondition(Method method) { return conditionOf(AnnotationUtils.findAnnotation(method, ApiVersion.class)); }
  private RequestCondition<?> conditionOf(ApiVersion version) { return version == null ? null : new VersionCondition(version.value()); }

  protected RequestMappingInfo getMappingForMethod(Method method, Class<?> type) {
    if (!method.getName().equals("byConvention")) return super.getMappingForMethod(method, type);
    return RequestMappingInfo.paths(internal).options(getBuilderConfiguration()).build()
        .combine(RequestMappingInfo.paths(method.getName()).methods(RequestMethod.GET).options(getBuilderConfiguration()).build());
  }

  protected HandlerMethod lookupHandlerMethod(String lookupPath, HttpServletRequest request) throws Exception {
    request.setAttribute("calls", new ArrayList<>(List.of("lookup " + lookupPath)));
    return super.lookupHandlerMethod(lookupPath, request);
  }

  protected void handleMatch(RequestMappingInfo info, String lookupPath, HttpServletRequest request) {
    Calls.of(request).add("match " + info);
    super.handleMatch(info, lookupPath, request);
  }

  protected HandlerMethod handleNoMatch(Set<RequestMappingInfo> infos, String lookupPath, HttpServletRequest request) throws ServletException {
    if (lookupPath.equals("/gone")) throw new Refused();
    return super.handleNoMatch(infos, lookupPath, request);
  }
}

class Calls {
  @SuppressWarnings("unchecked") static List<String> of(HttpServletRequest request) { return (List<String>) request.getAttribute("calls"); }
}

class ShoutingMethod extends ServletInvocableHandlerMethod {
  ShoutingMethod(HandlerMethod handlerMethod) { super(handlerMethod); }

  protected Object doInvoke(Object... args) throws Exception {
    var result = super.doInvoke(args);
    return hasMethodAnnotation(Shouted.class) ? result.toString().toUpperCase() : result;
  }
}

class ShoutingAdapter extends RequestMappingHandlerAdapter {
  protected ServletInvocableHandlerMethod createInvocableHandlerMethod(HandlerMethod handlerMethod) { return new ShoutingMethod(handlerMethod); }

  protected ModelAndView invokeHandlerMethod(HttpServletRequest request, HttpServletResponse response, HandlerMethod handlerMethod) throws Exception {
    Calls.of(request).add("invoke " + handlerMethod.getMethod().getName());
    return super.invokeHandlerMethod(request, response, handlerMethod);
  }
}

@Configuration
class Setup implements WebMvcRegistrations, WebMvcConfigurer {
  public RequestMappingHandlerMapping getRequestMappingHandlerMapping() { return new VersionMapping(); }
  public RequestMappingHandlerAdapter getRequestMappingHandlerAdapter() { return new ShoutingAdapter(); }

  public void addCorsMappings(CorsRegistry registry) { registry.addMapping("/teas/**"); }
  public void addInterceptors(InterceptorRegistry registry) {
    registry.addInterceptor(new HandlerInterceptor() {
      public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        response.setHeader("X-Intercepted", "yes");
        return true;
      }
    });
  }
}

@Component
class Gate extends OncePerRequestFilter {
  final HandlerExceptionResolver resolver;
  Gate(@Qualifier("handlerExceptionResolver") HandlerExceptionResolver resolver) { this.resolver = resolver; }

  protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain) throws IOException, ServletException {
    if (request.getParameter("refuse") == null) chain.doFilter(request, response);
    else resolver.resolveException(request, response, null, new Refused());
  }
}

@RestControllerAdvice
class Advice {
  @ModelAttribute("shop") String shop() { return "teas"; }
  @ExceptionHandler ResponseEntity<Object> refused(Refused ex) { return ResponseEntity.status(403).body(Map.of("refused", true)); }
}

@RestController @RequestMapping("/teas") @ApiVersion(1)
class Teas {
  @GetMapping("/{id}") String first(@PathVariable String id) { return "first " + id; }
  @GetMapping("/{id}") @ApiVersion(3) String third(@PathVariable String id) { return "third " + id; }
  @GetMapping("/new") @ApiVersion(2) String second() { return "second"; }
}

@RestController @ApiVersion(9)
class Plain {
  @GetMapping("/greeting") String any() { return "any"; }
  @GetMapping("/greeting") @ApiVersion(2) String versioned() { return "versioned"; }
  @GetMapping("/loud") @Shouted String loud(@ModelAttribute("shop") String shop, @RequestParam(defaultValue = "${twin.unset:green}") String kind) { return kind + " " + shop; }
  @RequestMapping(path = {"/calls/{id}", "/traces"}, method = {RequestMethod.GET, RequestMethod.POST}, params = "!quiet", produces = {"application/json", "text/csv"})
  Object calls(HttpServletRequest request) { return Calls.of(request); }
  String byConvention() { return "by convention"; }
}

class Order {
  public int count;
  public int getCount() { return count; }
  public void setCount(int count) { this.count = count; }
}

@RestController
class Orders {
  @GetMapping("/orders")
  Object place(@ModelAttribute Order order, BindingResult result, @RequestParam boolean fresh, Model model) {
    model.addAttribute("order", fresh ? new Order() : order);
    return List.of(result.hasErrors(), model.containsAttribute(BindingResult.MODEL_KEY_PREFIX + "order"));
  }
}

class Plugin {
  @ResponseBody public String answer(@PathVariable String name) { return "plugin " + name; }
}

@RestController
class Routes {
  @Autowired @Qualifier("requestMappingHandlerMapping") RequestMappingHandlerMapping mapping;

  RequestMappingInfo infoFor(String path) {
    return RequestMappingInfo.paths(path + "/{name}").methods(RequestMethod.GET).options(mapping.getBuilderConfiguration()).build();
  }

  @PostConstruct void start() throws Exception { add("early"); }

  @PostMapping("/routes") void add(@RequestParam String path) throws Exception {
    mapping.registerMapping(infoFor(path), new Plugin(), Plugin.class.getMethod("answer", String.class));
  }
  @DeleteMapping("/routes") void remove(@RequestParam String path) { mapping.unregisterMapping(infoFor(path)); }

  @GetMapping(path = "/routes", name = "routes") Object list() {
    return mapping.getHandlerMethods().entrySet().stream()
        .filter(each -> !each.getKey().getPatternValues().contains("/error"))
        .map(each -> each.getValue().getMethod().getName() + " " + each.getKey())
        .sorted().toList();
  }

  @GetMapping("/named") Object named(@RequestParam String name) {
    var found = mapping.getHandlerMethodsForMappingName(name);
    return found == null ? List.of() : found.stream().map(each -> each.getMethod().getName()).toList();
  }
}
