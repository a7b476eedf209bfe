package topics.bodies;

import java.util.*;
import org.springframework.web.bind.annotation.*;

@RestController
class Bodies {
  @PostMapping("/json") Object json(@RequestBody Object body) { return Map.of("got", body); }
  @PostMapping("/map") Object map(@RequestBody Map<String, Object> body) { return body; }
  @PostMapping("/list") Object list(@RequestBody List<Object> body) { return body; }
  @PostMapping("/text") Object text(@RequestBody String body) { return List.of(body); }
  @PostMapping("/bytes") String bytes(@RequestBody byte[] body) { return HexFormat.of().formatHex(body); }

  @PostMapping(path = "/optional", consumes = "application/json")
  Object optional(@RequestBody(required = false) Map<String, Object> body) { return Arrays.asList(body); }
}
