package topics.resolvers;

import jakarta.servlet.http.*;
import java.util.*;
import org.springframework.context.annotation.*;
import org.springframework.core.Ordered;
import org.springframework.http.HttpStatus;
import org.springframework.web.HttpRequestHandler;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.servlet.*;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.handler.*;

class StockFault extends RuntimeException {}

class ShelfEmpty extends StockFault {}

class Recalled extends StockFault {}

class CardDeclined extends RuntimeException {}

class Local extends RuntimeException {}

class Stray extends RuntimeException {}

@ResponseStatus(HttpStatus.GONE)
class Gone extends RuntimeException {}

@RestController
class Thrower {
  @GetMapping("/stock") void stock() { throw new StockFault(); }
  @GetMapping("/shelf") void shelf() { throw new ShelfEmpty(); }
  @GetMapping("/recalled") void recalled() { throw new Recalled(); }
  @GetMapping("/card") void card() { throw new CardDeclined(); }
  @GetMapping("/local") void local() { throw new Local(); }
  @GetMapping("/stray") void stray() { throw new Stray(); }
  @GetMapping("/gone") void gone() { throw new Gone(); }
  @GetMapping("/param") void param(@RequestParam String q) {}
  @ExceptionHandler(Local.class) String handle() { return "the controller's handler"; }
}

/** Notes that it was asked, and does what the parameter of its name tells it to. */
record Scripted(String name, int order) implements HandlerExceptionResolver, Ordered {
  @Override public int getOrder() { return order; }

  @Override
  public ModelAndView resolveException(HttpServletRequest request, HttpServletResponse response, Object handler, Exception ex) {
    response.addHeader("X-Asked", handler == null ? name + " without a handler" : name);
    return switch (Objects.requireNonNullElse(request.getParameter(name), "")) {
      case "view" -> new ModelAndView(name, Map.of("ex", ex), HttpStatus.BAD_GATEWAY);
      case "model" -> new ModelAndView().addObject("by", name);
      case "empty" -> new ModelAndView();
      case "throw" -> throw new Gone();
      default -> null;
    };
  }
}

@Configuration(proxyBeanMethods = false) @Profile("components")
class AsComponents {
  @Bean Scripted late() { return new Scripted("late", 1); }
  @Bean Scripted early() { return new Scripted("early", -1); }
}

@Configuration(proxyBeanMethods = false) @Profile("extended")
class Extended implements WebMvcConfigurer {
  @Override
  public void extendHandlerExceptionResolvers(List<HandlerExceptionResolver> resolvers) {
    resolvers.add(1, new Scripted("second", 0));
    resolvers.add(new Scripted("last", 0));
  }
}

@Configuration(proxyBeanMethods = false) @Profile("replaced")
class Replaced implements WebMvcConfigurer {
  @Override
  public void configureHandlerExceptionResolvers(List<HandlerExceptionResolver> resolvers) {
    resolvers.add(new Scripted("only", 0));
  }
}

@Configuration(proxyBeanMethods = false) @Profile("simpleMapping")
class SimpleMapping {
  @Bean
  SimpleMappingExceptionResolver resolver() {
    var mappings = new Properties();
    mappings.putAll(Map.of("StockFault", "stock", "Declined", "payment", "CardDeclined", "card", "Gone", "unseen"));
    var resolver = new SimpleMappingExceptionResolver();
    resolver.setExceptionMappings(mappings);
    resolver.setExcludedExceptions(Recalled.class);
    resolver.addStatusCode("card", 402);
    return resolver;
  }
}

@Configuration(proxyBeanMethods = false) @Profile("defaultView")
class DefaultView {
  @Bean
  SimpleMappingExceptionResolver resolver() {
    var resolver = new SimpleMappingExceptionResolver();
    resolver.setOrder(-1);
    resolver.setDefaultErrorView("sorry");
    resolver.setDefaultStatusCode(503);
    resolver.setExceptionAttribute("problem");
    resolver.setExcludedExceptions(StockFault.class);
    resolver.setPreventResponseCaching(true);
    return resolver;
  }
}

class FailingHandler implements HttpRequestHandler {
  @Override public void handleRequest(HttpServletRequest request, HttpServletResponse response) { throw new Stray(); }
}

@Configuration(proxyBeanMethods = false) @Profile("mappedHandlers")
class MappedHandlers {
  @Bean SimpleUrlHandlerMapping mapping() { return new SimpleUrlHandlerMapping(Map.of("/plain", new FailingHandler()), 1); }

  @Bean
  SimpleMappingExceptionResolver resolver() {
    var resolver = new SimpleMappingExceptionResolver();
    resolver.setOrder(-1);
    resolver.setDefaultErrorView("sorry");
    resolver.setMappedHandlerClasses(FailingHandler.class);
    return resolver;
  }
}
