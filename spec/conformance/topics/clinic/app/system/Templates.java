package topics.clinic.app.system;

import com.github.jknack.handlebars.Context;
import com.github.jknack.handlebars.Handlebars;
import com.github.jknack.handlebars.Options;
import com.github.jknack.handlebars.Template;
import com.github.jknack.handlebars.cache.ConcurrentMapTemplateCache;
import com.github.jknack.handlebars.context.JavaBeanValueResolver;
import com.github.jknack.handlebars.context.MapValueResolver;
import com.github.jknack.handlebars.context.MethodValueResolver;
import com.github.jknack.handlebars.io.FileTemplateLoader;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.MessageSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.support.ReloadableResourceBundleMessageSource;
import org.springframework.core.annotation.Order;
import org.springframework.http.MediaType;
import org.springframework.util.StringUtils;
import org.springframework.web.servlet.View;
import org.springframework.web.servlet.ViewResolver;
import org.springframework.web.servlet.support.BindStatus;
import org.springframework.web.servlet.support.RequestContext;

/** Handlebars, which Boot lacks. The helpers that the TypeScript twin has built in rest on Spring's `BindStatus`. */
@Configuration
@Order(0)
class Templates implements ViewResolver {
  private final String directory;
  private final Handlebars handlebars;

  Templates(@Value("${twin.directory}/templates") String directory) {
    this.directory = directory;
    handlebars = new Handlebars(new FileTemplateLoader(directory)).with(new ConcurrentMapTemplateCache())
        .prettyPrint(true);
    handlebars.<String>registerHelper("fieldValue", (form, options) -> {
      Object value = status(form + "." + options.param(0), options).getValue();
      return value instanceof Object[] list ? StringUtils.arrayToCommaDelimitedString(list) : value;
    });
    handlebars.<String>registerHelper("fieldErrors", (form, options) ->
        List.of(status(form + "." + options.param(0), options).getErrorMessages()));
    handlebars.<String>registerHelper("globalErrors", (form, options) ->
        List.of(status(form, options).getErrorMessages()));
    handlebars.<String>registerHelper("hasErrors", (form, options) -> status(form + ".*", options).isError());
    handlebars.<String>registerHelper("t", (code, options) -> page(options).getMessage(code, options.params, false));
    handlebars.<TemporalAccessor>registerHelper("formatTemporal", (value, options) -> value == null
        ? "" : DateTimeFormatter.ofPattern(options.param(0), page(options).getLocale()).format(value));
    handlebars.<List<String>>registerHelper("sorted", (texts, options) -> texts.stream().sorted().toList());
    handlebars.<BigDecimal>registerHelper("fixed", (value, options) -> value == null
        ? "" : value.setScale(2, RoundingMode.HALF_UP));
  }

  @Bean
  static MessageSource messageSource(@Value("${twin.directory}") String directory) {
    var source = new ReloadableResourceBundleMessageSource();
    source.setBasename("file:" + directory + "/messages");
    source.setDefaultEncoding("UTF-8");
    return source;
  }

  @Override
  public View resolveViewName(String name, Locale locale) throws IOException {
    return new File(directory, name + ".hbs").isFile() ? new PageView(handlebars.compile(name)) : null;
  }

  private static RequestContext page(Options options) { return options.data("page"); }

  private static BindStatus status(String path, Options options) { return page(options).getBindStatus(path, false); }

  record PageView(Template template) implements View {
    @Override
    public String getContentType() { return MediaType.TEXT_HTML_VALUE; }

    @Override
    public void render(Map<String, ?> model, HttpServletRequest request,
        HttpServletResponse response) throws IOException {
      Context context = Context.newBuilder(model)
          .resolver(MapValueResolver.INSTANCE, JavaBeanValueResolver.INSTANCE, MethodValueResolver.INSTANCE).build();
      String text = template.apply(context.data("page", new RequestContext(request, new HashMap<>(model))));
      response.setContentType("text/html;charset=UTF-8");
      response.getWriter().write(text);
    }
  }
}
