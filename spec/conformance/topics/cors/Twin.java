package topics.cors;

import jakarta.servlet.http.*;
import java.util.List;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.*;
import org.springframework.http.*;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.cors.*;
import org.springframework.web.filter.CorsFilter;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.*;
import org.springframework.web.servlet.config.annotation.*;

@RestController
class Api {
  @GetMapping("/plain") String plain() { return "plain"; }
  @GetMapping("/fail") String fail() { throw new IllegalStateException("failed"); }
  @CrossOrigin @GetMapping("/open") String open() { return "open"; }
  @CrossOrigin @RequestMapping("/any") String any() { return "any"; }

  @CrossOrigin(origins = "https://a.example, https://b.example/", allowedHeaders = "X-One", exposedHeaders = {"X-A", "X-B"},
      allowCredentials = "true", allowPrivateNetwork = "true", maxAge = 60)
  @GetMapping("/named") String named() { return "named"; }

  @CrossOrigin(originPatterns = {"https://*.a.example", "http://b.example:[81,82],http://c.example:[*]"})
  @GetMapping("/patterns") String patterns() { return "patterns"; }

  @CrossOrigin @PostMapping(path = "/json", consumes = "application/json") String json() { return "json"; }
  @CrossOrigin @PostMapping(path = "/params", params = "q") String params() { return "params"; }
  @CrossOrigin @PostMapping(path = "/header", headers = "X-Key") String header() { return "header"; }
  @CrossOrigin("https://a.example") @PostMapping(path = "/rivals", consumes = "text/plain") String text() { return "text"; }
  @CrossOrigin("https://b.example") @PostMapping(path = "/rivals", consumes = "text/csv") String csv() { return "csv"; }
  @CrossOrigin @PostMapping("/mixed") String mixedPost() { return "post"; }
  @RequestMapping("/mixed") String mixedAny() { return "any"; }

  @CrossOrigin @GetMapping("/broken") String broken() { throw new IllegalStateException("failed"); }
  @CrossOrigin @GetMapping("/refused") String refused() { throw new ResponseStatusException(HttpStatus.CONFLICT); }
  @CrossOrigin @GetMapping("/handled") String handled() { throw new ArithmeticException(); }
  @CrossOrigin @GetMapping("/forward") ModelAndView forward() { return new ModelAndView("forward:/named"); }
  @ExceptionHandler ResponseEntity<String> handle(ArithmeticException ex) { return ResponseEntity.badRequest().body("handled"); }
}

@RestController
@RequestMapping("/class")
@CrossOrigin(origins = "https://a.example", maxAge = 10)
class Shared {
  @CrossOrigin(origins = "https://b.example", methods = {RequestMethod.GET, RequestMethod.PUT}, maxAge = 20)
  @RequestMapping("/both") String both() { return "both"; }
  @DeleteMapping("/inherits") String inherits() { return "inherits"; }
  @RequestMapping(path = "/{id}", method = {RequestMethod.POST, RequestMethod.PUT}) String item() { return "item"; }
}

@Component
class Setup implements WebMvcConfigurer {
  @Value("${files:}") String files;

  @Override
  public void addInterceptors(InterceptorRegistry registry) {
    registry.addInterceptor(new HandlerInterceptor() {
      @Override
      public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (request.getParameter("stop") == null) return true;
        response.setStatus(401);
        return false;
      }
    });
  }

  @Override
  public void addViewControllers(ViewControllerRegistry registry) {
    registry.addViewController("/page");
  }

  @Override
  public void addResourceHandlers(ResourceHandlerRegistry registry) {
    if (!files.isEmpty()) registry.addResourceHandler("/static/**").addResourceLocations("file:" + files + "/");
  }
}

@Component
@Profile("global")
class Global implements WebMvcConfigurer {
  @Override
  public void addCorsMappings(CorsRegistry registry) {
    registry.addMapping("/static/**");
    registry.addMapping("/any").allowedOriginPatterns("*").allowedMethods("*").allowCredentials(true);
    registry.addMapping("/**").allowedOrigins("https://a.example").allowedMethods("GET", "POST", "PUT").exposedHeaders("X-G").maxAge(5);
  }
}

@Configuration
@Profile("filter")
class Filtered {
  @Bean
  CorsFilter corsFilter() {
    var configuration = new CorsConfiguration();
    configuration.setAllowedOrigins(List.of("https://a.example"));
    configuration.addAllowedMethod("GET");
    configuration.addAllowedMethod("PUT");
    var source = new UrlBasedCorsConfigurationSource();
    source.registerCorsConfiguration("/**", configuration);
    return new CorsFilter(source);
  }
}
