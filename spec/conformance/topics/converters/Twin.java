package topics.converters;

import java.io.IOException;
import java.util.*;
import org.springframework.context.annotation.*;
import org.springframework.http.*;
import org.springframework.http.converter.*;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

class Point {
  public int x;
  public int y;
}

class PointConverter extends AbstractHttpMessageConverter<Point> {
  PointConverter() { super(MediaType.valueOf("text/csv"), MediaType.valueOf("application/x-point")); }

  protected boolean supports(Class<?> type) { return type == Point.class; }

  protected Point readInternal(Class<? extends Point> type, HttpInputMessage message) throws IOException {
    String text = new String(message.getBody().readAllBytes());
    if (text.equals("crash")) throw new IllegalStateException("Crashed");
    if (!text.matches("\\d+,\\d+")) throw new HttpMessageNotReadableException("No point", message);
    var point = new Point();
    point.x = Integer.parseInt(text.split(",")[0]);
    point.y = Integer.parseInt(text.split(",")[1]);
    return point;
  }

  protected void writeInternal(Point point, HttpOutputMessage message) throws IOException {
    if (point.x == 13) throw new HttpMessageNotWritableException("Unlucky");
    message.getHeaders().set("X-Point", "yes");
    message.getBody().write((point.x + "," + point.y).getBytes());
  }
}

@RestController
class Points {
  @PostMapping("/point") Point point(@RequestBody Point point) { return point; }
  @GetMapping("/text") String text() { return "text"; }
  @GetMapping("/map") Object map() { return Map.of("a", 1); }
}

@Component @Profile("bean")
class PointBean extends PointConverter {}

@Configuration @Profile("appended") @SuppressWarnings("removal")
class Appended implements WebMvcConfigurer {
  public void extendMessageConverters(List<HttpMessageConverter<?>> converters) { converters.add(new PointConverter()); }
}

@Configuration @Profile("withoutText") @SuppressWarnings("removal")
class WithoutText implements WebMvcConfigurer {
  public void extendMessageConverters(List<HttpMessageConverter<?>> converters) {
    converters.removeIf(converter -> converter instanceof StringHttpMessageConverter);
  }
}

@Configuration @Profile("configured") @SuppressWarnings("removal")
class Configured implements WebMvcConfigurer {
  public void configureMessageConverters(List<HttpMessageConverter<?>> converters) { converters.add(new PointConverter()); }
}
