package topics.dispatcherSubclasses;

import jakarta.servlet.*;
import jakarta.servlet.http.*;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.*;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.*;
import org.springframework.http.*;
import org.springframework.stereotype.*;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.servlet.*;
import org.springframework.web.util.*;

class Handled extends RuntimeException {}

class Shown extends RuntimeException {}

class Escaped extends RuntimeException {}

@RestController
class Calls {
  private final List<String> calls = new ArrayList<>();

  void add(String call) { calls.add(call); }

  void add(HttpServletRequest request, String call) {
    if (!request.getRequestURI().equals("/calls")) calls.add(call);
  }

  @GetMapping("/calls")
  List<String> take() {
    var taken = List.copyOf(calls);
    calls.clear();
    return taken;
  }
}

@Controller
class Shop {
  @RequestMapping("/text") @ResponseBody String text() { return "text"; }
  @RequestMapping(path = "/options", method = RequestMethod.OPTIONS) @ResponseBody void options() {}
  @GetMapping("/view") String view(Model model) { model.addAttribute("tea", "Sencha"); return "page"; }
  @GetMapping("/unnamed") void unnamed() {}
  @GetMapping("/forward") String forward() { return "forward:/text"; }
  @GetMapping("/redirect") String redirect() { return "redirect:/text"; }
  @GetMapping("/handled") void handled() { throw new Handled(); }
  @GetMapping("/shown") void shown() { throw new Shown(); }
  @GetMapping("/escaped") void escaped() { throw new Escaped(); }
  @GetMapping("/sent") void sent(HttpServletResponse response) throws IOException { response.sendError(409, "Sold out"); }
  @GetMapping("/written") void written(HttpServletResponse response) throws IOException {
    response.setContentType("text/plain;charset=UTF-8");
    response.getWriter().write("thé");
    response.flushBuffer();
    response.setHeader("X-Late", "yes");
  }
  @GetMapping("/created") ResponseEntity<Map<String, Object>> created() { return ResponseEntity.status(201).header("X-Id", "7").body(Map.of("id", 7)); }
  @PostMapping("/json") @ResponseBody Map<String, Object> json(@RequestBody Map<String, Object> body) { return body; }
  @PostMapping("/form") @ResponseBody String form(@RequestParam String name) { return name; }
  @PostMapping("/upload") @ResponseBody String upload(@RequestParam MultipartFile file) { return file.getOriginalFilename(); }
  @PostMapping("/uploadForward") String uploadForward() { return "forward:/upload"; }
  @GetMapping("/tenant") @ResponseBody String tenant(@RequestHeader("X-Tenant") String tenant) { return tenant; }
  @GetMapping(path = "/gold", headers = "X-Tenant=gold") @ResponseBody String gold() { return "gold"; }
  @GetMapping("/name") @ResponseBody String name(@RequestParam String name) { return name; }
  @GetMapping("/names") @ResponseBody Map<String, String> names(@RequestParam Map<String, String> all) { return all; }
  @GetMapping("/items/{id}") @ResponseBody String item(@PathVariable String id, HttpServletRequest request) { return id + " at " + request.getRequestURI(); }

  @ExceptionHandler(Handled.class) @ResponseBody @ResponseStatus(HttpStatus.CONFLICT) String onHandled() { return "handled"; }
  @ExceptionHandler(Shown.class) String onShown() { return "sorry"; }
}

class ReportingServlet extends DispatcherServlet {
  private final Calls calls;

  ReportingServlet(Calls calls) { this.calls = calls; }

  @Override
  protected void onRefresh(ApplicationContext context) {
    calls.add("onRefresh");
    super.onRefresh(context);
  }

  @Override
  protected void initStrategies(ApplicationContext context) {
    calls.add("initStrategies");
    super.initStrategies(context);
  }

  @Override
  protected void initFrameworkServlet() {
    calls.add("initFrameworkServlet " + getServletName() + " " + !getHandlerMappings().isEmpty());
  }

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response) throws ServletException, IOException {
    calls.add(request, "service " + request.getDispatcherType() + " " + request.getMethod() + " " + request.getRequestURI());
    super.service(request, response);
  }

  @Override
  protected void doHead(HttpServletRequest request, HttpServletResponse response) throws ServletException, IOException {
    calls.add(request, "doHead");
    super.doHead(request, response);
  }

  @Override
  protected void doOptions(HttpServletRequest request, HttpServletResponse response) throws ServletException, IOException {
    calls.add(request, "doOptions");
    super.doOptions(request, response);
  }

  @Override
  protected void doService(HttpServletRequest request, HttpServletResponse response) throws Exception {
    calls.add(request, "doService");
    super.doService(request, response);
  }

  @Override
  protected void doDispatch(HttpServletRequest request, HttpServletResponse response) throws Exception {
    calls.add(request, "doDispatch");
    try {
      super.doDispatch(request, response);
      calls.add(request, "dispatched " + response.getStatus());
    } catch (Exception ex) {
      calls.add(request, "threw " + ex.getClass().getSimpleName());
      throw ex;
    }
  }

  @Override
  protected HttpServletRequest checkMultipart(HttpServletRequest request) {
    calls.add(request, "checkMultipart");
    return super.checkMultipart(request);
  }

  @Override
  protected void cleanupMultipart(HttpServletRequest request) {
    calls.add(request, "cleanupMultipart");
    super.cleanupMultipart(request);
  }

  @Override
  protected HandlerExecutionChain getHandler(HttpServletRequest request) throws Exception {
    calls.add(request, "getHandler");
    if (request.getParameter("hidden") != null) return null;
    var chain = super.getHandler(request);
    if (request.getParameter("intercept") == null) return chain;
    var longer = new HandlerExecutionChain(chain, new Reporting("b", calls));
    longer.addInterceptors(new Reporting("c", calls), new Reporting("d", calls));
    longer.addInterceptor(0, new Reporting("a", calls));
    return longer;
  }

  @Override
  protected void noHandlerFound(HttpServletRequest request, HttpServletResponse response) throws Exception {
    calls.add(request, "noHandlerFound");
    if (request.getParameter("hidden").equals("gone")) response.setStatus(410);
    else super.noHandlerFound(request, response);
  }

  @Override
  protected String getDefaultViewName(HttpServletRequest request) throws Exception {
    calls.add(request, "getDefaultViewName");
    return "pages/" + super.getDefaultViewName(request);
  }

  @Override
  protected ModelAndView processHandlerException(HttpServletRequest request, HttpServletResponse response, Object handler, Exception ex) throws Exception {
    calls.add(request, "processHandlerException " + ex.getClass().getSimpleName() + " " + (handler != null));
    return super.processHandlerException(request, response, handler, ex);
  }

  @Override
  protected void render(ModelAndView mv, HttpServletRequest request, HttpServletResponse response) throws Exception {
    calls.add(request, "render " + mv.getViewName());
    super.render(mv, request, response);
  }

  @Override
  protected View resolveViewName(String viewName, Map<String, Object> model, Locale locale, HttpServletRequest request) throws Exception {
    calls.add(request, "resolveViewName " + viewName + " " + model.get("tea") + " " + locale.getLanguage());
    return super.resolveViewName(viewName, model, locale, request);
  }
}

record Reporting(String name, Calls calls) implements HandlerInterceptor {
  @Override
  public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
    calls.add(request, "preHandle " + name);
    return !name.equals(request.getParameter("intercept"));
  }

  @Override
  public void postHandle(HttpServletRequest request, HttpServletResponse response, Object handler, ModelAndView mv) {
    calls.add(request, "postHandle " + name);
  }

  @Override
  public void afterCompletion(HttpServletRequest request, HttpServletResponse response, Object handler, Exception ex) {
    calls.add(request, "afterCompletion " + name);
  }
}

@Configuration(proxyBeanMethods = false)
@Profile("reporting")
class ReportingConfiguration {
  @Bean DispatcherServlet dispatcherServlet(Calls calls) { return new ReportingServlet(calls); }
}

@Component("dispatcherServlet")
@Profile("component")
class SelectiveServlet extends DispatcherServlet {
  private final Calls calls;

  SelectiveServlet(Calls calls) {
    this.calls = calls;
    setDetectAllHandlerMappings(false);
    setDispatchOptionsRequest(false);
  }

  @Override
  protected HandlerExecutionChain getHandler(HttpServletRequest request) throws Exception {
    var chain = super.getHandler(request);
    if (request.getParameter("intercept") != null) chain.addInterceptor(new Reporting("e", calls));
    return chain;
  }

  @Override
  protected HandlerAdapter getHandlerAdapter(Object handler) throws ServletException {
    var adapter = super.getHandlerAdapter(handler);
    if (!handler.toString().contains("Calls")) calls.add("getHandlerAdapter " + adapter.getClass().getSimpleName());
    return adapter;
  }
}

@Component
@Profile("logging")
class LoggingFilter extends OncePerRequestFilter {
  private final Calls calls;

  LoggingFilter(Calls calls) { this.calls = calls; }

  @Override
  protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain) throws ServletException, IOException {
    var cachingRequest = new ContentCachingRequestWrapper(request, 32);
    var cachingResponse = new ContentCachingResponseWrapper(response);
    calls.add(request, "before <" + cachingRequest.getContentAsString() + ">");
    try {
      chain.doFilter(cachingRequest, cachingResponse);
    } finally {
      var body = new String(cachingResponse.getContentAsByteArray(), StandardCharsets.UTF_8);
      calls.add(request, "request <" + cachingRequest.getContentAsString() + ">");
      calls.add(request, "response " + cachingResponse.getStatus() + " " + cachingResponse.getContentSize() + " <" + body + ">");
      cachingResponse.setHeader("X-Logged", "yes");
      if (!"no".equals(request.getHeader("X-Copy"))) cachingResponse.copyBodyToResponse();
    }
  }
}

class TenantRequest extends HttpServletRequestWrapper {
  TenantRequest(HttpServletRequest request) { super(request); }

  @Override
  public String getHeader(String name) {
    return name.equalsIgnoreCase("X-Tenant") ? "gold" : super.getHeader(name);
  }

  @Override
  public Enumeration<String> getHeaders(String name) {
    return name.equalsIgnoreCase("X-Tenant") ? Collections.enumeration(List.of("gold")) : super.getHeaders(name);
  }
}

class ShoutingRequest extends HttpServletRequestWrapper {
  ShoutingRequest(HttpServletRequest request) { super(request); }

  @Override
  public String[] getParameterValues(String name) {
    var values = super.getParameterValues(name);
    return values == null ? null : Arrays.stream(values).map(String::toUpperCase).toArray(String[]::new);
  }
}

class VersionlessRequest extends HttpServletRequestWrapper {
  VersionlessRequest(HttpServletRequest request) { super(request); }

  @Override
  public String getRequestURI() { return super.getRequestURI().replaceFirst("^/v1/", "/"); }
}

class MildResponse extends HttpServletResponseWrapper {
  MildResponse(HttpServletResponse response) { super(response); }

  @Override
  public void setStatus(int status) { super.setStatus(status == 201 ? 200 : status); }

  @Override
  public void sendError(int status, String message) throws IOException { super.sendError(status == 409 ? 410 : status, message); }
}

@Component
@Profile("wrapping")
class WrappingFilter extends OncePerRequestFilter {
  @Override
  protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain) throws ServletException, IOException {
    chain.doFilter(new VersionlessRequest(new ShoutingRequest(new TenantRequest(request))), new MildResponse(response));
  }
}
