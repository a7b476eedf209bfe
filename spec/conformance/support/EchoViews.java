package support;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import org.springframework.web.servlet.View;
import org.springframework.web.servlet.ViewResolver;
import tools.jackson.databind.json.JsonMapper;

/** Stands in for a template engine: every view is a page with its name in X-View and its model as JSON. */
@Component
@Order(0)
public class EchoViews implements ViewResolver {
  @Override
  public View resolveViewName(String name, Locale locale) {
    return name.startsWith("redirect:") || name.startsWith("forward:") ? null : new EchoView(name);
  }

  record EchoView(String name) implements View {
    @Override
    public String getContentType() {
      return "text/html";
    }

    @Override
    public void render(Map<String, ?> model, HttpServletRequest request, HttpServletResponse response)
        throws IOException {
      var shown = new LinkedHashMap<String, Object>();
      model.forEach((key, value) -> {
        if (key.contains("BindingResult")) return;
        shown.put(key, value instanceof Throwable ? value.getClass().getSimpleName() : value);
      });
      response.setContentType("text/html;charset=UTF-8");
      response.setHeader("X-View", name);
      response.getWriter().write(JsonMapper.shared().writeValueAsString(shown));
    }
  }
}
