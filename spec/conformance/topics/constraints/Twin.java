package topics.constraints;

import jakarta.validation.*;
import jakarta.validation.constraints.*;
import jakarta.validation.groups.Default;
import java.lang.annotation.*;
import java.util.*;
import org.springframework.context.MessageSource;
import org.springframework.context.MessageSourceResolvable;
import org.springframework.context.annotation.*;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.support.ReloadableResourceBundleMessageSource;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.stereotype.Component;
import org.springframework.validation.BindingResult;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.method.annotation.HandlerMethodValidationException;

interface Create {}
interface Strict {}
interface Full extends Default {}
@GroupSequence({Default.class, Create.class, Strict.class}) interface InTurn {}

@Retention(RetentionPolicy.RUNTIME) @Constraint(validatedBy = Twin.CodeValidator.class)
@interface Code {
  int longest();
  String message() default "{code.taken}";
  Class<?>[] groups() default {};
  Class<? extends Payload>[] payload() default {};
}

@Retention(RetentionPolicy.RUNTIME) @Constraint(validatedBy = {}) @Size(min = 2) @Pattern(regexp = "\\d*")
@interface Zip {
  String message() default "is no zip";
  Class<?>[] groups() default {};
  Class<? extends Payload>[] payload() default {};
}

@Retention(RetentionPolicy.RUNTIME) @Constraint(validatedBy = {}) @Zip @ReportAsSingleViolation
@interface Pin {
  String message() default "is no pin";
  Class<?>[] groups() default {};
  Class<? extends Payload>[] payload() default {};
}

@Retention(RetentionPolicy.RUNTIME) @Constraint(validatedBy = Twin.OrderedValidator.class)
@interface Ordered {
  String message() default "is out of order";
  Class<?>[] groups() default {};
  Class<? extends Payload>[] payload() default {};
}

class Texts {
  @NotBlank String name = "a";
  public String getName() { return name; }
  public void setName(String value) { name = value; }
  @NotEmpty String note = "a";
  public String getNote() { return note; }
  public void setNote(String value) { note = value; }
  @Size(min = 2, max = 4) String nick;
  public String getNick() { return nick; }
  public void setNick(String value) { nick = value; }
  @Email String email;
  public String getEmail() { return email; }
  public void setEmail(String value) { email = value; }
  @Email(regexp = ".*\\.org") String work;
  public String getWork() { return work; }
  public void setWork(String value) { work = value; }
  @Pattern(regexp = "a|\\p{Upper}[\\w-.]*\\s?") String code;
  public String getCode() { return code; }
  public void setCode(String value) { code = value; }
  @Pattern(regexp = "[a-c]\\Q.\\E?.\\-?", flags = Pattern.Flag.CASE_INSENSITIVE) String mark;
  public String getMark() { return mark; }
  public void setMark(String value) { mark = value; }
  @Null String id;
  public String getId() { return id; }
  public void setId(String value) { id = value; }
  @DecimalMax(value = "9.50", inclusive = false) String price;
  public String getPrice() { return price; }
  public void setPrice(String value) { price = value; }
  @Digits(integer = 2, fraction = 1) String amount;
  public String getAmount() { return amount; }
  public void setAmount(String value) { amount = value; }
  @Min(-1) String floor;
  public String getFloor() { return floor; }
  public void setFloor(String value) { floor = value; }
  @Positive String gain;
  public String getGain() { return gain; }
  public void setGain(String value) { gain = value; }
}

class Numbers {
  @NotNull @Min(1) @Max(9) Integer count = 1;
  public Integer getCount() { return count; }
  public void setCount(Integer value) { count = value; }
  @Positive Integer up;
  public Integer getUp() { return up; }
  public void setUp(Integer value) { up = value; }
  @PositiveOrZero Integer level;
  public Integer getLevel() { return level; }
  public void setLevel(Integer value) { level = value; }
  @Negative Integer down;
  public Integer getDown() { return down; }
  public void setDown(Integer value) { down = value; }
  @NegativeOrZero Integer debt;
  public Integer getDebt() { return debt; }
  public void setDebt(Integer value) { debt = value; }
  @DecimalMin("0.5") Integer share;
  public Integer getShare() { return share; }
  public void setShare(Integer value) { share = value; }
  @Digits(integer = 2, fraction = 0) Integer age;
  public Integer getAge() { return age; }
  public void setAge(Integer value) { age = value; }
  @AssertTrue Boolean agreed;
  public Boolean getAgreed() { return agreed; }
  public void setAgreed(Boolean value) { agreed = value; }
  @AssertFalse Boolean banned;
  public Boolean getBanned() { return banned; }
  public void setBanned(Boolean value) { banned = value; }
}

class Times {
  @Past Date past;
  public Date getPast() { return past; }
  public void setPast(Date value) { past = value; }
  @PastOrPresent Date pastOrPresent;
  public Date getPastOrPresent() { return pastOrPresent; }
  public void setPastOrPresent(Date value) { pastOrPresent = value; }
  @Future Date future;
  public Date getFuture() { return future; }
  public void setFuture(Date value) { future = value; }
  @FutureOrPresent Date futureOrPresent;
  public Date getFutureOrPresent() { return futureOrPresent; }
  public void setFutureOrPresent(Date value) { futureOrPresent = value; }
}

class Templates {
  @Size(max = 1, message = "'${validatedValue}' is over {max}") String quote;
  public String getQuote() { return quote; }
  public void setQuote(String value) { quote = value; }
  @Size(max = 1, message = "${max} {nothing} ${nothing} \\{max\\} \\$ \\\\") String dollar;
  public String getDollar() { return dollar; }
  public void setDollar(String value) { dollar = value; }
  @Size(max = 1, message = "{max} letter${max gt 1 ? 's' : ''} ${max + 1} ${empty validatedValue}") String plural;
  public String getPlural() { return plural; }
  public void setPlural(String value) { plural = value; }
  @Size(max = 1, message = "${validatedValue.length()} ${formatter.format('%2$s %1$d', max, validatedValue)}") String call;
  public String getCall() { return call; }
  public void setCall(String value) { call = value; }
  @Size(max = 1, message = "{code.hint}: {jakarta.validation.constraints.Size.message}") String keyed;
  public String getKeyed() { return keyed; }
  public void setKeyed(String value) { keyed = value; }
  @Code(longest = 3) String code;
  public String getCode() { return code; }
  public void setCode(String value) { code = value; }
  @Zip String zip;
  public String getZip() { return zip; }
  public void setZip(String value) { zip = value; }
  @Pin String pin;
  public String getPin() { return pin; }
  public void setPin(String value) { pin = value; }
}

class Account {
  @NotNull String name;
  public String getName() { return name; }
  public void setName(String value) { name = value; }
  @NotNull(groups = Create.class) @Size(min = 3, groups = {Create.class, Strict.class}) String password;
  public String getPassword() { return password; }
  public void setPassword(String value) { password = value; }
  @Size(max = 1, groups = Strict.class) @Size(max = 2) String nick;
  public String getNick() { return nick; }
  public void setNick(String value) { nick = value; }
}

@GroupSequence({Staged.class, Strict.class})
class Staged {
  @NotNull String name;
  public String getName() { return name; }
  public void setName(String value) { name = value; }
  @Size(max = 1, groups = Strict.class) String nick;
  public String getNick() { return nick; }
  public void setNick(String value) { nick = value; }
  @NotNull(groups = Create.class) String password;
  public String getPassword() { return password; }
  public void setPassword(String value) { password = value; }
}

@Ordered
class Span {
  Integer from = 0;
  public Integer getFrom() { return from; }
  public void setFrom(Integer value) { from = value; }
  Integer to = 0;
  public Integer getTo() { return to; }
  public void setTo(Integer value) { to = value; }
  @AssertTrue public Boolean getShort() { return to - from < 5; }
}

class Named {
  @NotBlank String name = "a";
  public String getName() { return name; }
  public void setName(String value) { name = value; }
}

class Line extends Named {
  @Min(1) Integer count = 1;
  public Integer getCount() { return count; }
  public void setCount(Integer value) { count = value; }
}

class Basket {
  @Valid Line first;
  public Line getFirst() { return first; }
  public void setFirst(Line value) { first = value; }
  Line unchecked;
  public Line getUnchecked() { return unchecked; }
  public void setUnchecked(Line value) { unchecked = value; }
  @Valid List<Line> lines = new ArrayList<>();
  public List<Line> getLines() { return lines; }
  public void setLines(List<Line> value) { lines = value; }
  @Valid Set<Line> extras = new HashSet<>();
  public Set<Line> getExtras() { return extras; }
  public void setExtras(Set<Line> value) { extras = value; }
  @Valid Map<String, Line> byKey = new HashMap<>();
  public Map<String, Line> getByKey() { return byKey; }
  public void setByKey(Map<String, Line> value) { byKey = value; }
  @Size(max = 2) List<@NotBlank String> tags = new ArrayList<>();
  public List<String> getTags() { return tags; }
  public void setTags(List<String> value) { tags = value; }
  @Valid Span span;
  public Span getSpan() { return span; }
  public void setSpan(Span value) { span = value; }
}

public class Twin {
  @Component
  static class Codes {
    boolean isTaken(String code) { return code.equals("abc"); }
  }

  public static class CodeValidator implements ConstraintValidator<Code, String> {
    final Codes codes;
    int longest;
    public CodeValidator(Codes codes) { this.codes = codes; }
    public void initialize(Code code) { longest = code.longest(); }
    public boolean isValid(String value, ConstraintValidatorContext context) {
      return value == null || value.length() <= longest && !codes.isTaken(value);
    }
  }

  public static class OrderedValidator implements ConstraintValidator<Ordered, Span> {
    public boolean isValid(Span span, ConstraintValidatorContext context) {
      if (span.to < 0) {
        context.disableDefaultConstraintViolation();
        context.buildConstraintViolationWithTemplate("{code.hint} ${1 + 1}").addPropertyNode("to").addConstraintViolation();
      }
      return span.from <= span.to;
    }
  }

  /** Hibernate Validator reports in no fixed order, so each error is one line, and the lines are sorted. */
  static List<String> lines(List<? extends MessageSourceResolvable> errors) {
    return errors.stream().map(error -> String.join(" | ",
        String.join(" ", error.getCodes()),
        String.join(" ", Arrays.stream(error.getArguments()).map(Twin::show).toList()),
        error.getDefaultMessage())).sorted().toList();
  }

  static String show(Object argument) {
    if (argument instanceof MessageSourceResolvable text) return "<" + String.join(",", text.getCodes()) + ">";
    return argument instanceof Object[] list ? Arrays.toString(list) : String.valueOf(argument);
  }

  @RestControllerAdvice @Profile("listed")
  static class Listing {
    @ExceptionHandler Object object(MethodArgumentNotValidException ex) { return Map.of("object", lines(ex.getAllErrors())); }
    @ExceptionHandler Object method(HandlerMethodValidationException ex) {
      return Map.of("method", lines(ex.getAllErrors()), "results", ex.getParameterValidationResults().stream().map(each ->
          each.getMethodParameter().getParameterName() + " " + each.getContainerIndex() + " " + each.getContainerKey()).sorted().toList());
    }
    @ExceptionHandler Object proxy(ConstraintViolationException ex) {
      return Map.of("proxy", ex.getConstraintViolations().stream().map(each -> each.getPropertyPath() + " " + each.getMessage()).sorted().toList());
    }
  }

  @RestController
  static class Beans {
    @PostMapping("/texts") String texts(@Valid @RequestBody Texts texts) { return "ok"; }
    @PostMapping("/numbers") String numbers(@Valid @RequestBody Numbers numbers) { return "ok"; }
    @GetMapping("/numbers") String form(@Valid Numbers numbers) { return "ok"; }
    @PostMapping("/times") String times(@Valid @RequestBody Times times) { return "ok"; }
    @PostMapping("/templates") String templates(@Valid @RequestBody Templates templates) { return "ok"; }
    @PostMapping("/basket") String basket(@Valid @RequestBody Basket basket) { return "ok"; }
    @PostMapping("/span") String span(@Valid @RequestBody Span span) { return "ok"; }
    @PostMapping("/groups/default") String byDefault(@Valid @RequestBody Account account) { return "ok"; }
    @PostMapping("/groups/two") String two(@Validated({Create.class, Strict.class}) @RequestBody Account account) { return "ok"; }
    @PostMapping("/groups/full") String full(@Validated({Full.class, Create.class}) @RequestBody Account account) { return "ok"; }
    @PostMapping("/groups/turn") String turn(@Validated(InTurn.class) @RequestBody Account account) { return "ok"; }
    @PostMapping("/groups/staged") String staged(@Valid @RequestBody Staged staged) { return "ok"; }
    @PostMapping("/groups/both") String both(@Validated({Default.class, Create.class}) @RequestBody Staged staged) { return "ok"; }
  }

  @RestController
  static class Methods {
    @GetMapping("/find") String find(@RequestParam(required = false) @NotBlank String q, @RequestParam(defaultValue = "1") @Min(1) @Max(9) Integer page) { return "ok"; }
    @GetMapping("/tags") String tags(@RequestParam @Size(max = 2) List<@Size(min = 2) String> tag) { return "ok"; }
    @GetMapping("/strict") @Validated(Strict.class) String strict(@RequestParam @Min(5) @Max(value = 2, groups = Strict.class) Integer n) { return "ok"; }
    @PostMapping("/list") String list(@Valid @RequestBody List<Line> lines) { return "ok"; }
    @PostMapping("/spans") String spans(@Valid @NotEmpty @RequestBody List<Span> spans) { return "ok"; }
    @PostMapping("/beside/{id}") String beside(@PathVariable @Min(1) Integer id, @Valid @RequestBody Basket basket) { return "ok"; }
    @PostMapping("/grouped/{id}") String grouped(@PathVariable @Min(1) Integer id, @Validated @RequestBody Line line) { return "ok"; }
    @GetMapping("/taken/{id}") Object taken(@PathVariable @Min(1) Integer id, @Valid Line line, BindingResult result) { return lines(result.getAllErrors()); }
  }

  @RestController @Validated
  static class Proxied {
    @PostMapping("/proxied/{id}") String one(@PathVariable @Min(1) Integer id, @Valid @RequestBody Line line) { return "ok"; }
    @PostMapping("/proxied") String many(@Valid @RequestBody List<Basket> baskets) { return "ok"; }
  }

  @Configuration
  static class Messages {
    @Bean MessageSource messageSource(@Value("${twin.directory}") String directory) {
      var source = new ReloadableResourceBundleMessageSource();
      source.setBasename("file:" + directory + "/messages");
      return source;
    }
  }
}
