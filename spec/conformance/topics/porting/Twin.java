package topics.porting;

import jakarta.servlet.http.*;
import java.io.*;
import java.net.URI;
import java.nio.charset.*;
import java.util.*;
import org.springframework.beans.factory.annotation.*;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.*;
import org.springframework.core.env.Environment;
import org.springframework.core.io.*;
import org.springframework.http.*;
import org.springframework.stereotype.*;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;
import org.springframework.web.servlet.view.RedirectView;
import org.springframework.web.util.*;

@RestController
class Uris {
  /** Each step is a method's name and its arguments. The answer has the result of each way to finish. */
  @PostMapping("/uri")
  Map<String, Object> uri(@RequestBody List<List<String>> steps) {
    var builder = UriComponentsBuilder.newInstance();
    Object[] values = {};
    for (var step : steps) {
      var first = step.size() > 1 ? step.get(1) : null;
      var rest = step.stream().skip(2).toArray();
      switch (step.get(0)) {
        case "from" -> builder = UriComponentsBuilder.fromUriString(first);
        case "fromUri" -> builder = UriComponentsBuilder.fromUri(URI.create(first));
        case "scheme" -> builder.scheme(first);
        case "userInfo" -> builder.userInfo(first);
        case "host" -> builder.host(first);
        case "port" -> builder.port(first);
        case "path" -> builder.path(first);
        case "replacePath" -> builder.replacePath(first);
        case "pathSegment" -> builder.pathSegment(step.stream().skip(1).toArray(String[]::new));
        case "query" -> builder.query(first);
        case "replaceQuery" -> builder.replaceQuery(first);
        case "queryParam" -> builder.queryParam(first, rest);
        case "replaceQueryParam" -> builder.replaceQueryParam(first, rest);
        case "fragment" -> builder.fragment(first);
        case "uriVariables" -> builder.uriVariables(Map.of(first, rest[0]));
        case "encode" -> builder.encode();
        default -> values = step.stream().skip(1).toArray();
      }
    }
    var done = builder;
    var given = values;
    var results = new LinkedHashMap<String, Object>();
    results.put("toUriString", attempt(() -> done.cloneBuilder().toUriString()));
    results.put("build", attempt(() -> done.build().toUriString()));
    results.put("buildEncoded", attempt(() -> done.build(true).toUriString()));
    results.put("buildWith", attempt(() -> done.build(Arrays.copyOf(given, given.length + 1)).toString()));
    results.put("expand", attempt(() -> done.buildAndExpand(given).toUriString()));
    results.put("expandEncode", attempt(() -> done.buildAndExpand(given).encode().toUriString()));
    results.put("toUri", attempt(() -> done.buildAndExpand(given).toUri().toString()));
    results.put("byName", attempt(() -> done.buildAndExpand(Map.of("id", "a/b c", "q", "x&y+z")).toUriString()));
    results.put("segments", attempt(() -> done.build().getPathSegments()));
    results.put("params", attempt(() -> done.build().getQueryParams()));
    results.put("host", attempt(() -> done.build().getHost()));
    results.put("path", attempt(() -> done.build().getPath()));
    return results;
  }

  private static Object attempt(java.util.function.Supplier<Object> action) {
    try { return action.get(); } catch (RuntimeException ex) { return "refused"; }
  }

  @GetMapping("/links/**")
  List<String> links(UriComponentsBuilder builder, HttpServletRequest request) {
    var bare = ServletUriComponentsBuilder.fromRequestUri(request);
    var extension = bare.removePathExtension();
    return List.of(
        builder.path("/teas/{id}").buildAndExpand(7).toUriString(),
        ServletUriComponentsBuilder.fromCurrentRequest().replaceQueryParam("page", 2).build().toUriString(),
        ServletUriComponentsBuilder.fromCurrentRequest().toUriString(),
        ServletUriComponentsBuilder.fromCurrentRequestUri().build().toUriString(),
        ServletUriComponentsBuilder.fromCurrentContextPath().toUriString(),
        ServletUriComponentsBuilder.fromCurrentServletMapping().toUriString(),
        bare.build().toUriString() + " " + extension);
  }

  @PostMapping("/teas")
  ResponseEntity<Void> add(@RequestParam String name) {
    var location = ServletUriComponentsBuilder.fromCurrentRequestUri().path("/{name}").buildAndExpand(name).toUri();
    return ResponseEntity.created(location).build();
  }

  @GetMapping("/created")
  ResponseEntity<Void> created(@RequestParam String at) {
    return ResponseEntity.created(URI.create(at)).build();
  }

  @GetMapping("/sendRedirect")
  void sendRedirect(@RequestParam String to, HttpServletResponse response) throws IOException {
    response.sendRedirect(to);
  }

  @GetMapping("/redirectView")
  RedirectView redirectView(@RequestParam String to) {
    return new RedirectView(to);
  }
}

@RestController
class Dispositions {
  @GetMapping("/disposition")
  List<String> write(@RequestParam String name) {
    var headers = new HttpHeaders();
    headers.setContentDispositionFormData("file", name);
    return List.of(
        ContentDisposition.attachment().filename(name).build().toString(),
        ContentDisposition.inline().filename(name, StandardCharsets.UTF_8).build().toString(),
        headers.getFirst("Content-Disposition"));
  }

  @GetMapping("/disposition/parse")
  List<Object> parse(@RequestParam String header) {
    var parsed = ContentDisposition.parse(header);
    return Arrays.asList(parsed.getType(), parsed.getName(), parsed.getFilename(), parsed.isAttachment());
  }
}

@RestController
@RequestMapping("/resources")
class Downloads {
  @Value("${files}") String files;

  @GetMapping("/file")
  Resource file(@RequestParam(defaultValue = "letters.txt") String name) {
    return new FileSystemResource(files + "/" + name);
  }

  @GetMapping("/bytes")
  Resource bytes() {
    return new ByteArrayResource("0123456789".getBytes());
  }

  @GetMapping("/stream")
  InputStreamResource stream() {
    return new InputStreamResource(new ByteArrayInputStream("0123456789".getBytes()));
  }

  @GetMapping("/download")
  ResponseEntity<Resource> download(@RequestParam(defaultValue = "200") int status) {
    var file = new FileSystemResource(files + "/letters.txt");
    return ResponseEntity.status(status)
        .contentType(MediaType.TEXT_PLAIN)
        .eTag("v1")
        .headers(headers -> headers.setContentDisposition(ContentDisposition.attachment().filename(file.getFilename()).build()))
        .body(file);
  }

  @PostMapping("/echo")
  Resource echo(@RequestBody Resource body) {
    return body;
  }
}

@RestController
@RequestMapping("/matrix")
class Matrices {
  @GetMapping("/one/{id}")
  List<Object> one(@PathVariable String id, @MatrixVariable Integer q) {
    return List.of(id, q);
  }

  @GetMapping("/list/{id}")
  List<String> list(@MatrixVariable(name = "c", defaultValue = "none") List<String> colours) {
    return colours;
  }

  @GetMapping("/two/{owner}/{pet}")
  List<Object> two(
      @MatrixVariable(name = "q", pathVar = "owner", required = false) String first,
      @MatrixVariable(name = "r", required = false) String any,
      @MatrixVariable(pathVar = "pet") Map<String, String> ofPet) {
    return Arrays.asList(first, any, ofPet);
  }

  @GetMapping({"/all/{a}/{b}", "/rest/{*path}", "/file/{name}.{extension}", "/plain"})
  String all(@MatrixVariable MultiValueMap<String, String> all) {
    var pairs = new ArrayList<String>();
    all.forEach((name, values) -> values.forEach(value -> pairs.add(name + "=" + value)));
    return String.join("|", pairs.stream().sorted().toList());
  }
}

abstract class Till {
  abstract String name();
}

@Component
class CashTill extends Till {
  String name() { return "cash"; }
}

@Component
@Primary
@Profile("files & !closed")
class CardTill extends Till {
  String name() { return "card"; }
}

@Configuration
class Tills {
  @Bean
  @Profile({"closed", "!(files | defaults)"})
  Till noTill() { throw new IllegalStateException(); }
}

class Supplier {
  private String name = "";
  private int leadDays = 1;

  public String getName() { return name; }
  public void setName(String name) { this.name = name; }
  public int getLeadDays() { return leadDays; }
  public void setLeadDays(int leadDays) { this.leadDays = leadDays; }
}

@Component
@ConfigurationProperties("shop")
class ShopProperties {
  private String title = "none";
  private int pageSize = 20;
  private boolean open = false;
  private List<String> tags = List.of("default");
  private List<Integer> sizes = List.of();
  private Map<String, Integer> stock = new HashMap<>(Map.of("kept", 1));
  private Supplier main = new Supplier();
  private List<Supplier> others = List.of();
  private Map<String, Supplier> byCountry = new HashMap<>();

  public String getTitle() { return title; }
  public void setTitle(String title) { this.title = title; }
  public int getPageSize() { return pageSize; }
  public void setPageSize(int pageSize) { this.pageSize = pageSize; }
  public boolean isOpen() { return open; }
  public void setOpen(boolean open) { this.open = open; }
  public List<String> getTags() { return tags; }
  public void setTags(List<String> tags) { this.tags = tags; }
  public List<Integer> getSizes() { return sizes; }
  public void setSizes(List<Integer> sizes) { this.sizes = sizes; }
  public Map<String, Integer> getStock() { return stock; }
  public Supplier getMain() { return main; }
  public List<Supplier> getOthers() { return others; }
  public void setOthers(List<Supplier> others) { this.others = others; }
  public Map<String, Supplier> getByCountry() { return byCountry; }
}

@RestController
class Settings {
  @Autowired Till till;
  @Autowired ShopProperties shop;
  @Autowired Environment environment;
  @Autowired ApplicationContext context;

  @GetMapping("/till")
  List<Object> till() {
    return List.of(till.name(), context.getBean(Till.class).name(), environment.getActiveProfiles());
  }

  @GetMapping("/settings")
  ShopProperties settings() {
    return shop;
  }

  @GetMapping("/property")
  String property(@RequestParam String name) {
    return environment.getProperty(name, "absent");
  }

  @GetMapping("/session")
  int session(HttpSession session) {
    return session.getMaxInactiveInterval();
  }

  @RequestMapping("/map")
  Map<String, Object> map(@RequestBody Map<String, Object> body) {
    return body;
  }

  @PostMapping("/record")
  Map<String, Object> record(@RequestBody Map<String, Object> body) {
    return body;
  }

  @PostMapping("/text")
  List<String> text(@RequestBody String body) {
    return List.of(body);
  }
}
