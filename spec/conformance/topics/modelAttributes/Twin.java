package topics.modelAttributes;

import java.util.*;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.*;
import org.springframework.ui.*;
import org.springframework.web.bind.annotation.*;

class User {
  String name;
  public String getName() { return name; }
  public void setName(String value) { name = value; }
  Integer age;
  public Integer getAge() { return age; }
  public void setAge(Integer value) { age = value; }
}

record URLHolder(String url) {}

@ControllerAdvice(assignableTypes = Ordering.class) @Order(2)
class LaterAdvice {
  @ModelAttribute void note(Model model) { Ordering.note(model, "later advice"); }
  @ModelAttribute("owner") String owner() { return "later advice"; }
  @ModelAttribute("late") String late(@ModelAttribute("local") String local) { return "after " + local; }
}

@ControllerAdvice(assignableTypes = Ordering.class) @Order(1)
class EarlierAdvice {
  @ModelAttribute void note(Model model) { Ordering.note(model, "earlier advice"); }
  @ModelAttribute("owner") String owner() { return "earlier advice"; }
}

@Controller
class Ordering {
  static void note(Model model, String who) { model.addAttribute("calls", model.asMap().getOrDefault("calls", "") + who + ";"); }

  @ModelAttribute void note(Model model) { note(model, "controller"); }
  @ModelAttribute("owner") String owner() { throw new IllegalStateException("The name is taken"); }
  @ModelAttribute("third") String third(@ModelAttribute("late") String late) { return "after " + late; }
  @ModelAttribute("local") String local() { return "local"; }
  @GetMapping("/order") String show() { return "page"; }
  @GetMapping("/order/replace") String replace(Model model) { model.addAttribute("owner", "handler"); return "page"; }
  @GetMapping("/order/redirect") String redirect() { return "redirect:/order"; }
}

@Controller
class Names {
  @ModelAttribute User user() { return new User(); }
  @ModelAttribute List<User> users() { return List.of(new User()); }
  @ModelAttribute Map<String, String> settings() { return Map.of("a", "b"); }
  @ModelAttribute String text() { return "text"; }
  @ModelAttribute URLHolder holder() { return new URLHolder("/"); }
  @ModelAttribute("nothing") String nothing() { return null; }
  @GetMapping("/names") String show() { return "page"; }
}

@Controller
class Loaded {
  static User user(String name) { var user = new User(); user.name = name; user.age = 30; return user; }

  @ModelAttribute User load(@PathVariable int id) {
    if (id == 13) throw new IllegalStateException("Unlucky");
    return user("user " + id);
  }
  @ModelAttribute(name = "fixed", binding = false) User fixed() { return user("fixed"); }
  @ModelAttribute("absent") User absent() { return null; }
  @GetMapping("/loaded/{id}") String edit(User user) { return "page"; }
  @GetMapping("/loaded/{id}/unbound") String unbound(@ModelAttribute(binding = false) User user) { return "page"; }
  @GetMapping("/loaded/{id}/fixed") String fixed(@ModelAttribute("fixed") User user) { return "page"; }
  @GetMapping("/loaded/{id}/absent") String absent(@ModelAttribute("absent") User user) { return "page"; }
  @ExceptionHandler String failed(IllegalStateException ex, Model model) { return "failed"; }
}

@Controller
class Arguments {
  @GetMapping("/new") String unannotated(User someone) { return "page"; }
  @GetMapping("/new/named") String named(@ModelAttribute("boss") User user) { return "page"; }
  @GetMapping("/new/two") String two(@ModelAttribute("a") User a, @ModelAttribute("b") User b) { return "page"; }
  @GetMapping("/new/text") String text(@ModelAttribute("q") String q) { return "page"; }
  @GetMapping("/new/number") String number(@ModelAttribute("n") Integer n) { return "page"; }
  @GetMapping("/new/path/{name}") String path(User user) { return "page"; }
  @GetMapping("/returned") User returned() { return Loaded.user("returned"); }
  @GetMapping("/returned/named") @ModelAttribute("greeting") String greeting() { return "hello"; }
  @GetMapping("/keys") @ResponseBody Object keys(User user, Model model) { return new TreeSet<>(model.asMap().keySet()); }
}

class Admin extends User {}

class Search {
  String name;
  public String getName() { return name; }
  public void setName(String value) { name = value; }
}

@Controller
class MissingDeclared {
  @ModelAttribute User any() { return null; }
  @GetMapping("/missing/declared") String show(User user) { return "page"; }
}

@Controller
class MissingUndefined {
  @ModelAttribute User any() { return null; }
  @GetMapping("/missing/undefined") String show(User user) { return "page"; }
}

@Controller
class MissingUnion {
  @ModelAttribute User currentUser() { return null; }
  @GetMapping("/missing/union") String show(User user) { return "page"; }
}

@Controller
class MissingAsync {
  @ModelAttribute User user() { return null; }
  @GetMapping("/missing/async") String show(User user) { return "page"; }
}

@Controller
class MissingAsyncUndefined {
  @ModelAttribute User findUserById() { return null; }
  @GetMapping("/missing/asyncUndefined") String show(User user) { return "page"; }
}

@Controller
class MissingVerb {
  @ModelAttribute User load() { return null; }
  @GetMapping("/missing/verb") String show(User user) { return "page"; }
}

@Controller
class MissingSubclass {
  @ModelAttribute User any() { return new Admin(); }
  @GetMapping("/missing/subclass") String show(User user) { return "page"; }
}

@ControllerAdvice(assignableTypes = Advised.class)
class NobodyAdvice {
  @ModelAttribute User currentUser() { return null; }
}

@Controller
class Advised {
  @ModelAttribute("boss") User boss() { return null; }
  @ModelAttribute String banner() { return null; }
  @ModelAttribute void nothing() {}
  @GetMapping("/missing/advice") String show(@ModelAttribute User user, Search search) { return "page"; }
  @GetMapping("/missing/named") String named(@ModelAttribute("boss") User boss, User user) { return "page"; }
}
