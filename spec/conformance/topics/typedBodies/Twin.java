package topics.typedBodies;

import java.util.*;
import org.springframework.http.*;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.*;

enum Size { SMALL, LARGE }

class Line {
  public String name = "";
  public int count = 1;
}

class Address {
  public String city;
}

class Order {
  public Long id;
  public String note;
  public Integer count;
  public Double price;
  public Boolean paid;
  public boolean gift = false;
  public Date at;
  public Size size;
  public Address address;
  public List<Line> lines;
  public Set<String> tags;
  public Map<String, Integer> stock;
  public byte[] seal;
}

class RushOrder extends Address {
  public int hours = 24;
}

@RestController
class Orders {
  @PostMapping("/order") Object order(@RequestBody Order order) { return order; }
  @PostMapping("/lines") Object lines(@RequestBody List<Line> lines) { return lines; }
  @PostMapping("/rush") Object rush(@RequestBody RushOrder order) { return order; }
  @PostMapping("/count") Object count(@RequestBody Integer count) { return List.of(count); }
  @PostMapping("/size") Object size(@RequestBody Size size) { return List.of(size); }
  @PostMapping("/date") Object date(@RequestBody Date date) { return List.of(date.getTime()); }

  /** As text, because the harness reads JSON numbers as doubles. */
  @PostMapping("/id") String id(@RequestBody Order order) { return String.valueOf(order.id); }

  @PostMapping("/form") Object form(@RequestBody MultiValueMap<String, String> form) { return form; }
  @PostMapping("/form-and-param")
  Object both(@RequestBody MultiValueMap<String, String> form, @RequestParam String a) { return List.of(form, a); }

  @RequestMapping("/entity")
  Object entity(HttpEntity<Line> entity) {
    return Arrays.asList(entity.hasBody(), entity.getBody(), entity.getHeaders().getFirst("x-note"));
  }

  @RequestMapping("/request")
  Object request(RequestEntity<String> entity) {
    return Arrays.asList(entity.getMethod().name(), entity.getUrl().toString(), entity.getBody());
  }

  @PostMapping("/mirror")
  HttpEntity<List<Line>> mirror(HttpEntity<List<Line>> entity) {
    var headers = new HttpHeaders();
    headers.set("X-Lines", String.valueOf(entity.getBody().size()));
    return new HttpEntity<>(entity.getBody(), headers);
  }

  @RequestMapping("/any-method") Object any(@RequestBody Line line) { return line; }
}
