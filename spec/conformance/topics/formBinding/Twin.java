package topics.formBinding;

import java.beans.PropertyEditorSupport;
import java.util.*;
import org.springframework.beans.propertyeditors.*;
import org.springframework.stereotype.*;
import org.springframework.ui.*;
import org.springframework.validation.*;
import org.springframework.web.bind.*;
import org.springframework.web.bind.annotation.*;

enum Size { SMALL, LARGE }

class Line {
  String sku;
  public String getSku() { return sku; }
  public void setSku(String value) { sku = value; }
  int quantity = 1;
  public int getQuantity() { return quantity; }
  public void setQuantity(int value) { quantity = value; }
}

class Address {
  String city;
  public String getCity() { return city; }
  public void setCity(String value) { city = value; }
}

@com.fasterxml.jackson.annotation.JsonInclude(com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL)
class Order {
  String note;
  public String getNote() { return note; }
  public void setNote(String value) { note = value; }
  Integer age;
  public Integer getAge() { return age; }
  public void setAge(Integer value) { age = value; }
  boolean gift = true;
  public boolean getGift() { return gift; }
  public void setGift(boolean value) { gift = value; }
  Size size;
  public Size getSize() { return size; }
  public void setSize(Size value) { size = value; }
  Address address;
  public Address getAddress() { return address; }
  public void setAddress(Address value) { address = value; }
  List<String> tags;
  public List<String> getTags() { return tags; }
  public void setTags(List<String> value) { tags = value; }
  List<Integer> codes;
  public List<Integer> getCodes() { return codes; }
  public void setCodes(List<Integer> value) { codes = value; }
  List<Line> lines;
  public List<Line> getLines() { return lines; }
  public void setLines(List<Line> value) { lines = value; }
  Map<String, Integer> tips;
  public Map<String, Integer> getTips() { return tips; }
  public void setTips(Map<String, Integer> value) { tips = value; }
  String xTrace;
  public String getXTrace() { return xTrace; }
  public void setXTrace(String value) { xTrace = value; }
  String priority;
  public String getPriority() { return priority; }
  public void setPriority(String value) { priority = value; }
}

/** Each handler answers with the form, its field errors, and the fields that were kept from it. */
@RestController
class Forms {
  static Object outcome(Order order, BindingResult result) {
    var errors = result.getFieldErrors().stream().map(e -> Arrays.asList(e.getField(), e.getCode(), e.getRejectedValue()));
    return List.of(order, errors.toList(), new TreeSet<>(List.of(result.getSuppressedFields())));
  }

  @InitBinder("allowed") void allow(WebDataBinder binder) { binder.setAllowedFields("note", "address.*", "lines[*].sku"); }
  @InitBinder("disallowed") void disallow(WebDataBinder binder) { binder.setDisallowedFields("AGE", "gift", "*.quantity", "tags"); }
  @InitBinder("required") void require(WebDataBinder binder) { binder.setRequiredFields("note", "address.city", "gift"); }
  @InitBinder("trimmed") void trim(WebDataBinder binder) { binder.registerCustomEditor(String.class, new StringTrimmerEditor(true)); }
  @InitBinder("edited") void edit(WebDataBinder binder) {
    binder.registerCustomEditor(String.class, new Suffix("type"));
    binder.registerCustomEditor(String.class, "lines.sku", new Suffix("every line"));
    binder.registerCustomEditor(String.class, "lines[1].sku", new Suffix("line 1"));
  }
  @InitBinder("prefixed") void prefix(WebDataBinder binder) { binder.setFieldMarkerPrefix("has-"); binder.setFieldDefaultPrefix(null); }

  @RequestMapping("/order") Object order(Order order, BindingResult result) { return outcome(order, result); }
  @GetMapping("/thrown") Object thrown(Order order) { return order; }
  @GetMapping("/allowed") Object allowed(@ModelAttribute("allowed") Order order, BindingResult result) { return outcome(order, result); }
  @GetMapping("/disallowed") Object disallowed(@ModelAttribute("disallowed") Order order, BindingResult result) { return outcome(order, result); }
  @GetMapping("/required") Object required(@ModelAttribute("required") Order order, BindingResult result) { return outcome(order, result); }
  @GetMapping("/required/thrown") Object requiredThrown(@ModelAttribute("required") Order order) { return order; }
  @GetMapping("/trimmed") Object trimmed(@ModelAttribute("trimmed") Order order, BindingResult result) { return outcome(order, result); }
  @GetMapping("/edited") Object edited(@ModelAttribute("edited") Order order, BindingResult result) { return outcome(order, result); }
  @GetMapping("/prefixed") Object prefixed(@ModelAttribute("prefixed") Order order, BindingResult result) { return outcome(order, result); }
  @GetMapping("/shown") Object shown(Order order, BindingResult result, @RequestParam String field) { return Arrays.asList(result.getFieldValue(field)); }
}

class Suffix extends PropertyEditorSupport {
  private final String suffix;
  Suffix(String suffix) { this.suffix = suffix; }
  @Override public void setAsText(String text) {
    if (text.equals("bad")) throw new IllegalArgumentException("Refused");
    setValue(text + " (" + suffix + ")");
  }
}

@ControllerAdvice(assignableTypes = Binders.class)
class GlobalBinder {
  @InitBinder void init(WebDataBinder binder) { binder.registerCustomEditor(String.class, new Suffix("advice")); }
}

@RestController
class Binders {
  @InitBinder("local") void local(WebDataBinder binder) { binder.registerCustomEditor(String.class, new Suffix("controller")); }
  @InitBinder("asked") void asked(WebDataBinder binder, @RequestParam String suffix) { binder.registerCustomEditor(String.class, new Suffix(suffix)); }
  @InitBinder("returning") String returning(WebDataBinder binder) { return "value"; }

  @GetMapping("/binder/{id}")
  Object all(@PathVariable String id, String local, @RequestHeader(defaultValue = "none") String tag) { return Arrays.asList(id, local, tag); }
  @GetMapping("/asked") Object asked(String asked) { return Arrays.asList(asked); }
  @GetMapping("/returning") Object returning(String returning) { return Arrays.asList(returning); }
  @PostMapping("/body") Object body(@RequestBody Address address) { return address; }
}

/** An object in a view's model gets a binder too, although it was no argument. */
@Controller
class Pages {
  @InitBinder("refused") void refuse(WebDataBinder binder) { throw new IllegalStateException("Refused"); }
  @GetMapping("/page") String page(@RequestParam String name, Model model) { model.addAttribute(name, new Address()); return "page"; }
  @GetMapping("/page/text") String text(Model model) { model.addAttribute("refused", "text"); return "page"; }
}
