package topics.json;

import com.fasterxml.jackson.annotation.*;
import jakarta.validation.Valid;
import jakarta.validation.constraints.*;
import java.time.*;
import java.util.*;
import org.springframework.context.annotation.Profile;
import org.springframework.http.ResponseEntity;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.validation.*;
import org.springframework.web.bind.annotation.*;

class Entity {
  @JsonProperty(access = JsonProperty.Access.READ_ONLY) public Integer id = 7;
  @JsonIgnore public String internal = "hidden";
}

@JsonIgnoreProperties(value = {"created"}, allowGetters = true)
class Account extends Entity {
  @JsonProperty("user_name") @JsonAlias({"login", "nick"}) @Size(max = 5) public String name;
  @JsonProperty(access = JsonProperty.Access.WRITE_ONLY) public String password;
  @JsonProperty(required = true) public String email;
  public String created = "today";
  @JsonProperty private String note = "none";
  private String pin;
  private int age;

  @JsonIgnore public String getPin() { return pin; }
  @JsonProperty public void setPin(String pin) { this.pin = pin; }
  @JsonProperty("years") public int getAge() { return age; }
  public void setAge(int age) { this.age = age; }
  @JsonProperty("state") public String describe() { return id + "|" + internal + "|" + password + "|" + pin; }
}

@JsonInclude(JsonInclude.Include.NON_NULL)
class Sparse {
  public String text;
  @JsonInclude(JsonInclude.Include.ALWAYS) public String always;
  @JsonInclude(JsonInclude.Include.NON_EMPTY) public String filled;
  @JsonInclude(JsonInclude.Include.NON_EMPTY) public List<String> list;
  @JsonInclude(JsonInclude.Include.NON_EMPTY) public Integer count;
  @JsonInclude(JsonInclude.Include.NON_DEFAULT) public int size = 3;
  @JsonInclude(JsonInclude.Include.NON_DEFAULT) public boolean flag;
  @JsonInclude(value = JsonInclude.Include.NON_EMPTY, content = JsonInclude.Include.NON_NULL) public Map<String, Object> map;
}

@JsonInclude(JsonInclude.Include.NON_DEFAULT)
class Defaults {
  public int size = 3;
  public boolean flag = true;
  public String text = "a";
  public String filled;
}

class Formats {
  @JsonFormat(pattern = "dd.MM.yyyy") public LocalDate day;
  @JsonFormat(pattern = "yyyy-MM-dd HH:mm:ss") public LocalDateTime local;
  @JsonFormat(pattern = "yyyy-MM-dd HH:mm:ss", timezone = "GMT+8") public Date date;
  @JsonFormat(pattern = "yyyy-MM-dd HH:mm:ss", timezone = "Europe/Paris") public Instant instant;
  @JsonFormat(pattern = "yyyy-MM-dd HH:mmXXX") public ZonedDateTime zoned;
  @JsonFormat(pattern = "d MMMM yyyy", locale = "de") public LocalDate german;
  @JsonFormat(pattern = "HH:mm") public List<LocalTime> times;
  @JsonFormat(shape = JsonFormat.Shape.NUMBER) public Date millis;
  @JsonFormat(shape = JsonFormat.Shape.ARRAY) public LocalDate parts;
  @JsonFormat(shape = JsonFormat.Shape.STRING) public Long big;
}

@JsonPropertyOrder({"z", "second"})
class Ordered {
  public int b = 1;
  public int a = 2;
  @JsonProperty("y") public int second = 3;
  public List<Integer> z = List.of(4, 5);
}

class Sku {
  private final String code;

  @JsonCreator Sku(String code) {
    if (code.length() > 4) throw new IllegalArgumentException("too long");
    this.code = code;
  }
  @JsonValue public String text() { return "#" + code; }
}

class Point {
  public final int x;
  public final String label;

  private Point(int x, String label) { this.x = x; this.label = label; }
  @JsonCreator static Point of(@JsonProperty(value = "at", required = true) int x, @JsonProperty("name") String label) {
    return new Point(x, label);
  }
}

record Line(@JsonProperty("item_sku") Sku sku, @JsonAlias("qty") Integer count, @JsonIgnore String secret, Point point) {}

class Brief {}
class Full extends Brief {}

class Article {
  @JsonView(Brief.class) public String title = "t";
  @JsonView(Full.class) public String body = "b";
  public String draft = "d";
  @JsonView(Brief.class) public Author author = new Author();
}

@JsonView(Brief.class)
class Author {
  public String name = "n";
  @JsonView(Full.class) public String mail = "m";
}

@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
@JsonSubTypes({@JsonSubTypes.Type(value = Cat.class, name = "cat"), @JsonSubTypes.Type(Dog.class)})
abstract class Pet { public String name; }
class Cat extends Pet { public int lives = 9; }
@JsonTypeName("dog") @JsonSubTypes(@JsonSubTypes.Type(Puppy.class))
class Dog extends Pet { public Pet friend; }
@JsonTypeName("Puppy") class Puppy extends Dog {}
class Stray extends Pet {}

@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.WRAPPER_OBJECT)
@JsonSubTypes(@JsonSubTypes.Type(value = Circle.class, name = "circle"))
abstract class Shape {}
class Circle extends Shape { public int radius; }

@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.EXISTING_PROPERTY, property = "type", visible = true, defaultImpl = Other.class)
@JsonSubTypes(@JsonSubTypes.Type(value = Click.class, names = {"click", "tap"}))
abstract class Event { public String type; }
class Click extends Event { public int x; }
class Other extends Event {}

@JsonTypeInfo(use = JsonTypeInfo.Id.DEDUCTION)
@JsonSubTypes({@JsonSubTypes.Type(Card.class), @JsonSubTypes.Type(Transfer.class)})
abstract class Payment { public String name; }
class Card extends Payment { public String number; }
class Transfer extends Payment { public String iban; }

@JsonTypeInfo(use = JsonTypeInfo.Id.NAME)
@JsonSubTypes(@JsonSubTypes.Type(Bell.class))
abstract class Toy {}
class Bell extends Toy { public int size; }

class Home {
  public List<Pet> pets;
  public Shape shape;
  public Event event;
  public Payment payment;
  public Toy toy;
}

class Team {
  public String name;
  @JsonManagedReference public List<Player> players = new ArrayList<>();
  @JsonIgnoreProperties("mail") public List<Author> fans;
  private final Map<String, Object> others = new LinkedHashMap<>();

  @JsonAnySetter void put(String key, Object value) { others.put(key, value); }
  @JsonAnyGetter Map<String, Object> others() { return others; }
}

class Player {
  @JsonBackReference public Team team;
  @JsonProperty(access = JsonProperty.Access.READ_ONLY) public String getTeamName() { return team.name; }
}

enum Color { RED, GREEN }

class Plain {
  public String firstName;
  public int itemCount;
  public Color mainColor;
  public List<String> tagList;
  public Map<String, Object> extraData;
  public Date createdAt;
  public LocalDate dueDay;
  public Instant seenAt;
  public ZonedDateTime zonedAt;
}

// These settings respell the time on the error page, which no mask knows then.
@Profile({"dates", "timestamps"})
@RestControllerAdvice
class Unreadable {
  @ExceptionHandler(HttpMessageNotReadableException.class) ResponseEntity<Void> refuse() { return ResponseEntity.badRequest().build(); }
}

@RestController
class Twin {
  @PostMapping("/account") Account account(@RequestBody Account body) { return body; }
  @PostMapping("/sparse") Sparse sparse(@RequestBody Sparse body) { return body; }
  @PostMapping("/defaults") Defaults defaults(@RequestBody Defaults body) { return body; }
  @PostMapping("/formats") Formats formats(@RequestBody Formats body) { return body; }
  @PostMapping("/line") Line line(@RequestBody Line body) { return body; }
  @PostMapping("/pet") Pet pet(@RequestBody Pet body) { return body; }
  @PostMapping("/dog") Dog dog(@RequestBody Dog body) { return body; }
  @PostMapping("/home") Home home(@RequestBody Home body) { return body; }
  @PostMapping("/team") Team team(@RequestBody Team body) { return body; }
  @PostMapping("/plain") Plain plain(@RequestBody Plain body) { return body; }
  @PostMapping("/article") Article article(@RequestBody @JsonView(Brief.class) Article body) { return body; }
  @GetMapping("/brief") @JsonView(Brief.class) Article brief() { return new Article(); }
  @GetMapping("/full") @JsonView(Full.class) ResponseEntity<Map<String, Article>> full() {
    return ResponseEntity.ok(Map.of("one", new Article()));
  }
  @GetMapping("/order") Ordered order() { return new Ordered(); }
  @GetMapping("/sku") Sku sku() { return new Sku("a"); }

  @PostMapping("/checked") List<String> checked(@Valid @RequestBody Account body, BindingResult result) {
    return result.getFieldErrors().stream().map(error -> error.getField() + ":" + error.getRejectedValue()).toList();
  }
}
