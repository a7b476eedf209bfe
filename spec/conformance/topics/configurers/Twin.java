package topics.configurers;

import jakarta.servlet.http.*;
import java.io.IOException;
import java.util.*;
import org.springframework.context.annotation.*;
import org.springframework.http.*;
import org.springframework.stereotype.*;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.method.HandlerTypePredicate;
import org.springframework.web.servlet.*;
import org.springframework.web.servlet.config.annotation.*;
import org.springframework.web.servlet.view.json.JacksonJsonView;

@Configuration
class Setup implements WebMvcConfigurer {
  @Override
  public void addViewControllers(ViewControllerRegistry registry) {
    registry.addViewController("/home").setViewName("index");
    registry.addViewController("/about/us");
    registry.addViewController("/docs/**");
    registry.addViewController("/report");
    registry.addViewController("/sheet");
    registry.addViewController("/taken").setViewName("unused");
    registry.addViewController("/pages/loop.txt").setViewName("loop");
    registry.addViewController("/conflict").setStatusCode(HttpStatus.CONFLICT).setViewName("index");
    registry.addViewController("/nothing").setStatusCode(HttpStatus.NO_CONTENT);
    registry.addViewController("/onward").setViewName("forward:/api/items");
    registry.addViewController("/named").setViewName("redirect:/home");
    registry.addViewController("/implied").setStatusCode(HttpStatus.MOVED_PERMANENTLY).setViewName("/home");
    registry.addRedirectViewController("/old", "/home");
    registry.addRedirectViewController("/moved", "/home?from=moved").setStatusCode(HttpStatus.PERMANENT_REDIRECT).setKeepQueryParams(true);
    registry.addRedirectViewController("/users/{id}/old", "/people/{id}");
    registry.addRedirectViewController("/away", "/elsewhere").setContextRelative(false);
    registry.addStatusController("/gone", HttpStatus.GONE);
    registry.addStatusController("/health", HttpStatus.NO_CONTENT);
    registry.addStatusController("/see-other", HttpStatus.SEE_OTHER);
  }

  @Override
  public void configurePathMatch(PathMatchConfigurer configurer) {
    configurer.addPathPrefix("/v2/{tenant}", HandlerTypePredicate.forAssignableType(Orders.class));
    configurer.addPathPrefix("api", HandlerTypePredicate.forAnnotation(RestController.class));
  }

  @Bean View report() { return new CsvView(); }
  @Bean("sheet.csv") View sheet() { return new CsvView(); }
}

class CsvView implements View {
  @Override public String getContentType() { return "text/csv"; }

  @Override
  public void render(Map<String, ?> model, HttpServletRequest request, HttpServletResponse response) throws IOException {
    response.setContentType("text/csv;charset=UTF-8");
    response.getWriter().write("a,b");
  }
}

@RestController
class Items {
  @GetMapping String root() { return "root"; }
  @GetMapping("/items") List<Integer> items() { return List.of(1, 2); }
  @GetMapping("/name/{name}") String name(@PathVariable String name) { return name; }
  @GetMapping(path = "/report", produces = "application/json") List<String> json() { return List.of("a", "b"); }
  @GetMapping(path = "/report", produces = "text/csv") String csv() { return "a,b"; }
}

@RestController
@RequestMapping("/orders")
class Orders {
  @GetMapping("/{id}") String order(@PathVariable String tenant, @PathVariable String id) { return tenant + " " + id; }
}

@Controller
class Pages {
  @GetMapping("/taken") String taken() { return "controller"; }
  @GetMapping("/model") ModelAndView model() { return new ModelAndView("index", Map.of("a", 1)); }
  @GetMapping(path = "/json-only", produces = "application/json") ModelAndView jsonOnly() { return model(); }

  @GetMapping({"/pages/index.txt", "/pages/report.txt", "/other/index.json"})
  @ResponseBody
  String page(HttpServletRequest request) { return request.getRequestURI() + " a=" + request.getAttribute("a"); }
}

@Component
@Profile("parameter")
class ByParameter implements WebMvcConfigurer {
  @Override
  public void configureContentNegotiation(ContentNegotiationConfigurer configurer) {
    configurer.favorParameter(true).parameterName("as").mediaType("csv", MediaType.valueOf("text/csv"))
        .mediaType("note", MediaType.TEXT_PLAIN).defaultContentType(MediaType.APPLICATION_JSON, MediaType.ALL);
  }
}

@Component
@Profile("fixed")
class Fixed implements WebMvcConfigurer {
  @Override
  public void configureContentNegotiation(ContentNegotiationConfigurer configurer) {
    configurer.favorParameter(true).useRegisteredExtensionsOnly(false).ignoreAcceptHeader(true)
        .defaultContentType(MediaType.valueOf("text/csv"), MediaType.APPLICATION_JSON);
  }
}

@Component
@Profile("negotiatedViews")
class NegotiatedViews implements WebMvcConfigurer {
  @Override
  public void configureViewResolvers(ViewResolverRegistry registry) {
    registry.enableContentNegotiation(true, new JacksonJsonView());
    registry.viewResolver(new support.EchoViews());
    registry.jsp("/pages/", ".txt");
  }
}

@Component
@Profile("registry")
class Registered implements WebMvcConfigurer {
  @Override
  public void configureViewResolvers(ViewResolverRegistry registry) {
    registry.jsp("/other/", ".json");
    registry.order(0);
  }
}
