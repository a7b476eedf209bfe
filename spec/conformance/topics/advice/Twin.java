package topics.advice;

import jakarta.servlet.http.*;
import java.beans.PropertyEditorSupport;
import java.text.*;
import java.util.*;
import org.springframework.beans.propertyeditors.*;
import org.springframework.boot.webmvc.error.ErrorController;
import org.springframework.format.datetime.DateFormatter;
import org.springframework.stereotype.*;
import org.springframework.ui.*;
import org.springframework.validation.*;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.bind.*;
import org.springframework.web.bind.annotation.*;

class Member {
  String name;
  public String getName() { return name; }
  public void setName(String value) { name = value; }
  Integer age;
  public Integer getAge() { return age; }
  public void setAge(Integer value) { age = value; }
  Date joined;
  public Date getJoined() { return joined; }
  public void setJoined(Date value) { joined = value; }
}

class BusinessException extends RuntimeException {
  BusinessException(String message) { super(message); }
}

/** A formatter for every date, and an attribute for every model. */
@RestControllerAdvice(assignableTypes = Formatted.class)
class FormatterAdvice {
  @InitBinder void init(WebDataBinder binder) { binder.addCustomFormatter(new DateFormatter("yyyy-MM-dd")); }
  @ModelAttribute void site(Model model) { model.addAttribute("site", "Harbour"); }
  @ExceptionHandler Object failed(BusinessException ex) { return Map.of("reason", ex.getMessage()); }
}

@RestController
class Formatted {
  @GetMapping("/formatted/date") Object date(Date day) { return Arrays.asList(day == null ? null : day.getTime()); }
  @GetMapping("/formatted/map") Object map(ModelMap model) { throw new BusinessException("Closed: " + model.get("site")); }
  @GetMapping("/formatted/name") Object name(@ModelAttribute("site") String site) { throw new BusinessException("Closed: " + site); }
}

/** A strict date editor, a signed-in member, and handlers of which one returns nothing. */
@RestControllerAdvice(assignableTypes = Edited.class)
class EditorAdvice {
  @InitBinder void init(WebDataBinder binder) {
    var format = new SimpleDateFormat("yyyy-MM-dd");
    format.setLenient(false);
    binder.registerCustomEditor(Date.class, new CustomDateEditor(format, false));
  }
  @ModelAttribute("current") Member current() { var member = new Member(); member.name = "Ann"; return member; }
  @ExceptionHandler Object silent(BusinessException ex) { return null; }
  @ExceptionHandler Object other(Exception ex) { return List.of("other"); }
}

@RestController
class Edited {
  @GetMapping("/edited/date") Object date(Date day, @ModelAttribute("current") Member member) { return Arrays.asList(day == null ? null : day.getTime(), member.name); }
  @GetMapping("/edited/silent") Object silent() { throw new BusinessException("Closed"); }
}

@Component
class MemberValidator implements Validator {
  @Override public boolean supports(Class<?> type) { return type == Member.class; }
  @Override public void validate(Object target, Errors errors) {
    var name = ((Member) target).name;
    if (name == null || name.length() < 3) errors.rejectValue("name", "member.short", new Object[] {3}, "Too short");
  }
}

/** The four forms of a model method, editors for text, a validator, and a handler for its errors. */
@RestControllerAdvice(assignableTypes = Members.class)
class MemberAdvice {
  private final MemberValidator validator;
  MemberAdvice(MemberValidator validator) { this.validator = validator; }

  @ModelAttribute void site(Model model) { model.addAttribute("site", "Harbour"); }
  @ModelAttribute Map<String, String> unnamed() { return Map.of("tide", "low"); }
  @ModelAttribute(name = "berths") Map<String, String> named() { return Map.of("north", "free"); }
  @ModelAttribute void guest(@RequestParam("guest") String guest, Model model) { model.addAttribute("guest", guest); }

  @InitBinder("member") void member(WebDataBinder binder) {
    binder.registerCustomEditor(String.class, new StringTrimmerEditor(true));
    binder.registerCustomEditor(Date.class, new CustomDateEditor(new SimpleDateFormat("yyyy-MM-dd HH:mm:ss"), false));
    binder.addValidators(validator);
  }
  @InitBinder("guest") void escape(WebDataBinder binder) {
    binder.registerCustomEditor(String.class, new PropertyEditorSupport() {
      @Override public void setAsText(String text) { setValue(text.replace("<", "&lt;")); }
    });
  }

  @ExceptionHandler(BindException.class) Object invalid(BindException ex, BindingResult result) {
    return result.getFieldErrors().stream().map(error -> error.getField() + ":" + error.getCode()).toList();
  }
}

@RestController
class Members {
  @GetMapping("/members/model") Object model(Model model) { return new TreeMap<>(model.asMap()); }
  @GetMapping("/members/berths") Object berths(@ModelAttribute("berths") Map<String, String> berths) { return berths; }
  @GetMapping("/members/form") Object form(@Validated Member member) { return Arrays.asList(member.name, member.joined == null ? null : member.joined.getTime()); }
  @GetMapping("/members/other") Object other(@Validated @ModelAttribute("other") Member member) { return List.of(member.name); }
  @PostMapping("/members/body") Object body(@Validated @RequestBody Member member) { return List.of(member.name); }
}

@RestController
class JsonErrors implements ErrorController {
  @RequestMapping("/error") Object error(HttpServletRequest request) {
    return Map.of("code", request.getAttribute("jakarta.servlet.error.status_code"), "uri", request.getRequestURI(), "parameters", request.getParameterMap());
  }
}
