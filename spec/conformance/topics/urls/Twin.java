package topics.urls;

import jakarta.servlet.http.*;
import java.util.*;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.*;

@RestController
class Echo {
  @GetMapping({"/", "/a/b", "/admin/panel", "/café"})
  Object where(HttpServletRequest request) {
    return Arrays.asList(request.getContextPath(), request.getRequestURI(), request.getQueryString());
  }

  @GetMapping("/url") String url(HttpServletRequest request) { return request.getRequestURL().toString(); }
  @GetMapping("/one/{value}") Object one(@PathVariable String value) { return List.of(value); }
  @GetMapping("/rest/{*value}") Object rest(@PathVariable String value) { return List.of(value); }
  @GetMapping("/query") Object query(HttpServletRequest request) { return request.getParameterMap(); }
}

@Configuration(proxyBeanMethods = false)
class Guard implements WebMvcConfigurer {
  @Override
  public void addInterceptors(InterceptorRegistry registry) {
    registry.addInterceptor(new HandlerInterceptor() {
      @Override
      public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        response.setHeader("X-Guarded", "yes");
        return true;
      }
    }).addPathPatterns("/admin/**");
  }
}
