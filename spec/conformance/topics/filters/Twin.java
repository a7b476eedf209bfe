package topics.filters;

import jakarta.servlet.*;
import jakarta.servlet.http.*;
import java.io.IOException;
import java.util.Objects;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.*;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.*;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.server.ResponseStatusException;

class Refused extends RuntimeException {}

class Escaped extends RuntimeException {}

record Stamp(String name) implements Filter {
  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain) throws IOException, ServletException {
    ((HttpServletResponse) response).addHeader("X-Filters", name + ":" + request.getDispatcherType());
    chain.doFilter(request, response);
  }
}

@Component
@Order(2)
class Gate extends HttpFilter {
  @Override
  protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain) throws IOException, ServletException {
    response.addHeader("X-Filters", "gate");
    request.setAttribute("user", "ann");
    switch (Objects.requireNonNullElse(request.getParameter("gate"), "")) {
      case "stop" -> response.setStatus(403);
      case "deny" -> response.sendError(401, "Who are you?");
      case "throw" -> throw new Refused();
      case "status" -> throw new ResponseStatusException(HttpStatus.FORBIDDEN);
      case "forward" -> request.getRequestDispatcher("/api/user").forward(request, response);
      case "catch" -> {
        try {
          chain.doFilter(request, response);
        } catch (ServletException ex) {
          response.setStatus(503);
        }
      }
      default -> chain.doFilter(request, response);
    }
  }
}

@Configuration(proxyBeanMethods = false)
class Registrations {
  @Bean
  FilterRegistrationBean<Stamp> api() {
    var registration = new FilterRegistrationBean<>(new Stamp("api"));
    registration.addUrlPatterns("/api/*", "*.csv");
    registration.setOrder(3);
    return registration;
  }

  @Bean
  FilterRegistrationBean<Stamp> everywhere() {
    var registration = new FilterRegistrationBean<>(new Stamp("everywhere"));
    registration.setDispatcherTypes(DispatcherType.REQUEST, DispatcherType.FORWARD, DispatcherType.ERROR);
    registration.setOrder(1);
    return registration;
  }
}

@Controller
class Behind {
  @GetMapping({"/user", "/api", "/api/user", "/apiary", "/user.csv"}) @ResponseBody
  String user(@RequestAttribute String user) { return user; }
  @GetMapping("/forward") String forward() { return "forward:/api/user"; }
  @GetMapping("/fail") void fail() { throw new Escaped(); }
}

@RestControllerAdvice
class NeverAsked {
  @ExceptionHandler(Refused.class) String refused() { return "advice"; }
}

@Component
@Profile("once")
@Order(0)
class Once extends OncePerRequestFilter {
  @Override
  protected boolean shouldNotFilter(HttpServletRequest request) {
    return request.getDispatcherType().name().equals(request.getParameter("skip"));
  }

  @Override
  protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain) throws IOException, ServletException {
    response.addHeader("X-Once", getFilterName() + ":" + request.getDispatcherType());
    chain.doFilter(request, response);
  }
}

@Component
@Profile("once")
@Order(-1)
class OnceAndOnErrors extends Once {
  @Override protected boolean shouldNotFilterErrorDispatch() { return false; }
}
