package topics.validation;

import jakarta.validation.Valid;
import jakarta.validation.constraints.*;
import java.util.*;
import org.springframework.context.annotation.*;
import org.springframework.validation.*;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.bind.*;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

interface Create {}

class Pet {
  @NotBlank String name = "Rex";
  public String getName() { return name; }
  public void setName(String value) { name = value; }
}

/** Valid as it is made, so that a request breaks just what it names. */
class Person {
  @NotBlank String name = "Ann";
  public String getName() { return name; }
  public void setName(String value) { name = value; }
  @Size(min = 2, max = 5) String nick = "ann";
  public String getNick() { return nick; }
  public void setNick(String value) { nick = value; }
  @NotNull @Min(18) @Max(99) Integer age = 30;
  public Integer getAge() { return age; }
  public void setAge(Integer value) { age = value; }
  @Positive Integer score = 1;
  public Integer getScore() { return score; }
  public void setScore(Integer value) { score = value; }
  @DecimalMin(value = "1", inclusive = false) Integer rank = 2;
  public Integer getRank() { return rank; }
  public void setRank(Integer value) { rank = value; }
  @Email String email = "ann@example.com";
  public String getEmail() { return email; }
  public void setEmail(String value) { email = value; }
  @Pattern(regexp = "^[0-9]+$") String zip = "1";
  public String getZip() { return zip; }
  public void setZip(String value) { zip = value; }
  @NotEmpty @Size(max = 2) List<String> tags = new ArrayList<>(List.of("a"));
  public List<String> getTags() { return tags; }
  public void setTags(List<String> value) { tags = value; }
  @Valid Pet pet = new Pet();
  public Pet getPet() { return pet; }
  public void setPet(Pet value) { pet = value; }
  List<@Valid Pet> pets = new ArrayList<>();
  public List<@Valid Pet> getPets() { return pets; }
  public void setPets(List<@Valid Pet> value) { pets = value; }
}

class Account {
  @NotNull String name;
  public String getName() { return name; }
  public void setName(String value) { name = value; }
  @NotNull(groups = Create.class) String password;
  public String getPassword() { return password; }
  public void setPassword(String value) { password = value; }
}

class PersonValidator implements Validator {
  @Override public boolean supports(Class<?> type) { return type == Person.class; }
  @Override public void validate(Object target, Errors errors) {
    var person = (Person) target;
    if (person.name.equals("root")) errors.reject("reserved", new Object[] {"root"}, "That name is taken");
    if (person.name.equals("x")) errors.rejectValue("name", "short");
    errors.pushNestedPath("pet");
    ValidationUtils.rejectIfEmptyOrWhitespace(errors, "name", "blank", "Name the pet");
    errors.popNestedPath();
  }
}

@RestController
class People {
  static Object errorsOf(BindingResult result) {
    return result.getFieldErrors().stream().map(error -> error.getField() + ":" + error.getCode()).sorted().toList();
  }

  @InitBinder("checked") void init(WebDataBinder binder) { binder.addValidators(new PersonValidator()); }

  @GetMapping("/form") Object form(@Valid Person person) { return person; }
  @GetMapping("/form/result") Object formResult(@Valid Person person, BindingResult result) { return errorsOf(result); }
  @GetMapping("/form/unchecked") Object unchecked(Person person, BindingResult result) { return errorsOf(result); }
  @GetMapping("/form/custom") Object custom(@Valid @ModelAttribute("checked") Person person) { return person; }
  @PostMapping("/body") Object body(@Valid @RequestBody Person person) { return person; }
  @PostMapping("/body/result") Object bodyResult(@Valid @RequestBody Person person, BindingResult result) { return errorsOf(result); }
  @PostMapping("/body/optional") Object optional(@Valid @RequestBody(required = false) Person person) { return Arrays.asList(person); }
}

@RestController
class Accounts {
  @GetMapping("/account") Object update(@Validated Account account, BindingResult result) { return People.errorsOf(result); }
  @GetMapping("/account/new") Object create(@Validated(Create.class) Account account, BindingResult result) { return People.errorsOf(result); }
}

@RestController
class Parameters {
  @GetMapping("/page") Object page(@RequestParam @Min(1) Integer page, @RequestParam(required = false) @Size(max = 3) String q) { return Arrays.asList(page, q); }
  @GetMapping("/item/{id}") Object item(@PathVariable @Positive Integer id) { return List.of(id); }
  @GetMapping("/header") Object header(@RequestHeader("X-Key") @NotBlank String key) { return List.of(key); }
  @GetMapping("/ids") Object ids(@RequestParam @Size(max = 2) List<Integer> ids) { return ids; }
}

@Profile("codes") @Configuration
class Codes implements WebMvcConfigurer {
  @Override public MessageCodesResolver getMessageCodesResolver() {
    var resolver = new DefaultMessageCodesResolver();
    resolver.setPrefix("check.");
    resolver.setMessageCodeFormatter(DefaultMessageCodesResolver.Format.POSTFIX_ERROR_CODE);
    return resolver;
  }
}
