package bench;

import com.github.jknack.handlebars.Handlebars;
import com.github.jknack.handlebars.Template;
import com.github.jknack.handlebars.io.FileTemplateLoader;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.validation.Valid;
import jakarta.validation.constraints.*;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.View;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

@SpringBootApplication
public class Shop implements WebMvcConfigurer {
  static final List<Tea> TEAS =
      IntStream.range(0, 10)
          .mapToObj(i -> new Tea(i + 1, "Leaf & bud " + (i + 1), 450 + 25 * i, i % 3 != 0))
          .toList();

  public static void main(String[] args) {
    var environment = SpringApplication.run(Shop.class, args).getEnvironment();
    System.out.println("http://127.0.0.1:" + environment.getProperty("local.server.port"));
  }

  @Override
  public void addInterceptors(InterceptorRegistry registry) {
    for (String header : List.of("x-first", "x-second", "x-third")) {
      registry.addInterceptor(new Stamp(header)).addPathPatterns("/pages/**");
    }
  }

  /** The view named "teas", from the template that the Node servers use. */
  @Bean
  View teas() throws IOException {
    return new Page(new Handlebars(new FileTemplateLoader("spec/bench/application")).compile("teas"));
  }

  record Page(Template template) implements View {
    @Override
    public String getContentType() {
      return "text/html;charset=UTF-8";
    }

    @Override
    public void render(Map<String, ?> model, HttpServletRequest request, HttpServletResponse response)
        throws IOException {
      response.setContentType(getContentType());
      response.getWriter().write(template.apply(model));
    }
  }

  public record Tea(int id, String name, int cents, boolean inStock) {}

  record Line(@NotEmpty String sku, @Min(1) int quantity, boolean gift) {}

  record Order(
      @NotNull @Size(min = 1, max = 80) String customer,
      @NotNull @Email(message = "must be an email address") String email,
      @Min(1) @Max(value = 5, message = "must be at most 5") int priority,
      @NotNull @Size(max = 1000) String note,
      @NotEmpty List<@Valid Line> lines) {}

  record Receipt(String customer, int items) {}

  record Missing(String message, int id) {}

  record Issue(String field, String message) {}

  record Issues(List<Issue> errors) {}

  static class TeaNotFound extends RuntimeException {
    final int id;

    TeaNotFound(int id) {
      super("There is no tea " + id);
      this.id = id;
    }
  }

  record Stamp(String header) implements HandlerInterceptor {
    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
      response.setHeader(header, "seen");
      return true;
    }
  }

  @RestController
  static class Api {
    @GetMapping("/teas/{id}")
    Tea find(@PathVariable int id) {
      if (id < 1 || id > TEAS.size()) throw new TeaNotFound(id);
      return TEAS.get(id - 1);
    }

    @PostMapping("/orders")
    @ResponseStatus(HttpStatus.CREATED)
    Receipt order(@Valid @RequestBody Order order) {
      return new Receipt(order.customer(), order.lines().stream().mapToInt(Line::quantity).sum());
    }
  }

  @Controller
  static class Pages {
    @GetMapping("/pages/teas")
    String list(Model model) {
      model.addAttribute("title", "Teas").addAttribute("teas", TEAS);
      return "teas";
    }
  }

  @RestControllerAdvice
  static class Problems {
    @ExceptionHandler
    @ResponseStatus(HttpStatus.NOT_FOUND)
    Missing notFound(TeaNotFound ex) {
      return new Missing(ex.getMessage(), ex.id);
    }

    @ExceptionHandler
    @ResponseStatus(HttpStatus.BAD_REQUEST)
    Issues invalid(MethodArgumentNotValidException ex) {
      return new Issues(
          ex.getFieldErrors().stream().map(e -> new Issue(e.getField(), e.getDefaultMessage())).toList());
    }
  }
}
