package topics.json;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.*;
import org.springframework.web.bind.annotation.*;
import tools.jackson.core.*;
import tools.jackson.databind.*;
import tools.jackson.databind.annotation.*;

// All that needs Jackson's own classes, and not only its annotations.

record Money(int cents, String currency) {}

class MoneySerializer extends ValueSerializer<Money> {
  @Override
  public void serialize(Money value, JsonGenerator gen, SerializationContext context) {
    gen.writeStartObject();
    gen.writeStringProperty("text", value.cents() + " " + value.currency());
    gen.writeNumberProperty("cents", value.cents());
    gen.writeEndObject();
  }
}

class MoneyDeserializer extends ValueDeserializer<Money> {
  @Override
  public Money deserialize(JsonParser parser, DeserializationContext context) {
    JsonNode node = context.readTree(parser);
    return new Money(node.get("cents").asInt(), node.path("currency").asString("EUR"));
  }
}

class UpperSerializer extends ValueSerializer<String> {
  @Override
  public void serialize(String value, JsonGenerator gen, SerializationContext context) {
    gen.writeString(value.toUpperCase());
  }
}

class TrimDeserializer extends ValueDeserializer<String> {
  @Override
  public String deserialize(JsonParser parser, DeserializationContext context) {
    if (parser.currentToken() == JsonToken.START_OBJECT || parser.currentToken() == JsonToken.START_ARRAY)
      throw new IllegalArgumentException("no text");
    return parser.getString().trim();
  }
}

class Priced {
  @JsonSerialize(using = MoneySerializer.class) @JsonDeserialize(using = MoneyDeserializer.class) public Money price;
  @JsonSerialize(using = UpperSerializer.class) @JsonDeserialize(using = TrimDeserializer.class) public String code;
  @JsonSerialize(contentUsing = UpperSerializer.class) @JsonDeserialize(contentUsing = TrimDeserializer.class) public List<String> tags;
  public JsonNode extra;
}

@JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
class Snake {
  public String firstName;
  public String homeURL;
  public String myURLValue;
  public String line2Text;
  @JsonProperty("keptAsIs") public String stated;
}

@JsonNaming(PropertyNamingStrategies.KebabCaseStrategy.class)
class Kebab extends Snake {}

@JsonNaming(PropertyNamingStrategies.UpperCamelCaseStrategy.class)
class Pascal extends Snake {}

@RestController
class Custom {
  private final ObjectMapper mapper;

  Custom(tools.jackson.databind.json.JsonMapper mapper) { this.mapper = mapper; }

  @PostMapping("/priced") Priced priced(@RequestBody Priced body) { return body; }
  @PostMapping("/snake") Snake snake(@RequestBody Snake body) { return body; }
  @PostMapping("/kebab") Kebab kebab(@RequestBody Kebab body) { return body; }
  @PostMapping("/pascal") Pascal pascal(@RequestBody Pascal body) { return body; }
  @PostMapping("/tree") JsonNode tree(@RequestBody JsonNode body) { return body.path("a"); }

  @PostMapping("/mapper") Map<String, Object> mapper(@RequestBody String text) throws Exception {
    Account account = mapper.readValue(text, Account.class);
    return Map.of(
        "tree", mapper.readTree(mapper.writeValueAsString(account)),
        "map", mapper.convertValue(account, Map.class),
        "node", mapper.createObjectNode().put("n", 1).put("name", account.name));
  }

  @GetMapping(path = "/ordered", produces = "text/plain") String ordered() throws Exception {
    return mapper.writeValueAsString(new Ordered()) + mapper.writerWithDefaultPrettyPrinter().writeValueAsString(List.of(new Ordered(), List.of()));
  }
}
