package topics.resources;

import java.io.*;
import java.time.Duration;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.web.error.*;
import org.springframework.context.annotation.Profile;
import org.springframework.core.io.Resource;
import org.springframework.http.*;
import org.springframework.stereotype.*;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.servlet.config.annotation.*;

@Component
class Files implements WebMvcConfigurer {
  @Value("file:${files}/one/") String one;
  @Value("file:${files}/two/") String two;

  @Override
  public void addResourceHandlers(ResourceHandlerRegistry registry) {
    registry.addResourceHandler("/static/**").addResourceLocations(one, two);
    registry.addResourceHandler("/404.html", "/only/*.css").addResourceLocations(one);
    registry.addResourceHandler("/hour/**").addResourceLocations(one).setCachePeriod(3600);
    registry.addResourceHandler("/never/**").addResourceLocations(one).setCachePeriod(0);
    registry.addResourceHandler("/control/**").addResourceLocations(one)
        .setCacheControl(CacheControl.maxAge(Duration.ofSeconds(60)).cachePublic().immutable()).setCachePeriod(5);
    registry.addResourceHandler("/tagged/**").addResourceLocations(one).setEtagGenerator(Files::tag);
    registry.addResourceHandler("/undated/**").addResourceLocations(one).setUseLastModified(false);
  }

  static String tag(Resource resource) {
    try {
      return resource.getFilename() + "-" + resource.contentLength();
    } catch (IOException ex) {
      throw new UncheckedIOException(ex);
    }
  }
}

@Controller
class Pages {
  @GetMapping("/static/controller.txt") @ResponseBody String first() { return "controller"; }
  @RequestMapping("/forward") String forward() { return "forward:/static/a.txt"; }
  @GetMapping("/fail") void fail() { throw new IllegalStateException("failed"); }
}

@Component
@Profile("errorPage")
class NotFoundPage implements ErrorPageRegistrar {
  @Override
  public void registerErrorPages(ErrorPageRegistry registry) {
    registry.addErrorPages(new ErrorPage(HttpStatus.NOT_FOUND, "/404.html"));
  }
}
