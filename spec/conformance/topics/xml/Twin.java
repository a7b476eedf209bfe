package topics.xml;

import java.net.URI;
import java.util.*;
import org.springframework.http.*;
import org.springframework.web.bind.annotation.*;

enum Size { SMALL, LARGE }

class Line {
  public String name = "";
  public int count = 1;
}

class Order {
  public Long id;
  public String note;
  public Double price;
  public Boolean paid;
  public Date at;
  public Size size;
  public Line first;
  public List<Line> lines;
  public List<String> tags;
  public Map<String, Integer> stock;
  public byte[] seal;
}

class Dated {
  public Date at;
}

class Holder {
  public Object value;
  Holder(Object value) { this.value = value; }
}

@RestController
class Documents {
  @PostMapping("/order") Object order(@RequestBody Order order) { return order; }
  @PostMapping("/line") Object line(@RequestBody Line line) { return line; }
  @PostMapping("/dated") Object dated(@RequestBody Dated dated) { return dated; }
  @PostMapping("/lines") List<Line> lines(@RequestBody List<Line> lines) { return lines; }
  @PostMapping("/any") Object any(@RequestBody Object body) { return List.of(body); }
  @PostMapping("/map") Object map(@RequestBody Map<String, Object> body) { return body; }
  @PostMapping("/count") Object count(@RequestBody Integer count) { return List.of(count); }
  @PostMapping("/text") Object text(@RequestBody String text) { return List.of(text); }

  @GetMapping("/line") Line line() { return new Line(); }
  @GetMapping("/list") List<Object> list() { return Arrays.asList(1, "a", null, new Line(), List.of(2, 3)); }
  @GetMapping("/empty-list") List<Object> emptyList() { return List.of(); }
  @GetMapping("/set") Set<String> set() { return Set.of("a"); }
  @GetMapping("/map") Map<String, Object> map() {
    var map = new LinkedHashMap<String, Object>();
    map.put("z", 1);
    map.put("list", List.of(1, new Line()));
    map.put("none", null);
    map.put("empty", List.of());
    map.put("deep", Map.of("a", Map.of()));
    return map;
  }
  @GetMapping("/number") Integer number() { return 7; }
  @GetMapping("/boolean") Boolean bool() { return true; }
  @GetMapping("/string") String string() { return "<a/>"; }
  @GetMapping("/escape") Object escape(@RequestParam String text) { return new Holder(text); }
  @GetMapping("/fail") void fail() { throw new IllegalStateException(); }

  @GetMapping("/problem") Object problem() {
    var problem = ProblemDetail.forStatusAndDetail(HttpStatus.CONFLICT, "A < B");
    problem.setType(URI.create("urn:clash"));
    problem.setInstance(URI.create("/orders/7"));
    problem.setProperty("limit", 5);
    problem.setProperty("lines", List.of(new Line(), "b"));
    problem.setProperty("more", Map.of("a", 1));
    return problem;
  }
}
