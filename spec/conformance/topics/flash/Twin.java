package topics.flash;

import jakarta.servlet.http.*;
import java.io.IOException;
import java.util.*;
import org.springframework.http.*;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.servlet.*;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.springframework.web.servlet.support.RequestContextUtils;
import org.springframework.web.servlet.view.RedirectView;

class Form {
  private String name = "";
  private int age;

  public String getName() { return name; }
  public void setName(String name) { this.name = name; }
  public int getAge() { return age; }
  public void setAge(int age) { this.age = age; }
}

class ByAttributes extends RuntimeException {}
class ByFlashMap extends RuntimeException {}
class ByEntity extends RuntimeException {}

@Controller
class Flashes {
  @GetMapping({"/page", "/page/", "/other", "/a/page", "/café", "/items/{id}"}) String page() { return "page"; }
  @GetMapping("/forwarding") String forwarding() { return "forward:/page"; }
  @GetMapping("/input") @ResponseBody String input(HttpServletRequest request) {
    var input = RequestContextUtils.getInputFlashMap(request);
    return input == null ? "none" : input.get("note").toString();
  }

  @GetMapping({"/go", "/a/go"})
  String go(RedirectAttributes attributes, String to, @RequestParam(defaultValue = "hello") String note) {
    attributes.addFlashAttribute("note", note);
    return to;
  }

  @GetMapping("/nothing") String nothing(RedirectAttributes attributes) { return "redirect:/page"; }
  @GetMapping("/unnamed") String unnamed(RedirectAttributes attributes) { attributes.addFlashAttribute(new Form()).addFlashAttribute("none", null); return "redirect:/page"; }
  @GetMapping("/unprintable") String unprintable(RedirectAttributes attributes) { attributes.addAttribute("form", new Form()); return "redirect:/page"; }
  @GetMapping("/stay") String stay(RedirectAttributes attributes) { attributes.addAttribute("a", 1).addFlashAttribute("b", 2); return "page"; }

  @GetMapping("/query")
  String query(RedirectAttributes attributes, Model model) {
    model.addAttribute("hidden", 1);
    attributes.addAttribute("id", 7).addAttribute("q", "a b&é").addAttribute("on", true).addAttribute("list", List.of(1, 2));
    attributes.addFlashAttribute("note", "hello");
    return "redirect:/items/{id}";
  }

  @GetMapping("/null") String withNull(RedirectAttributes attributes) { attributes.addAttribute("a", null).addAttribute("b", ""); return "redirect:/page"; }
  @GetMapping("/view") View view(RedirectAttributes attributes) { attributes.addFlashAttribute("note", "view"); return new RedirectView("/page"); }

  @GetMapping("/both")
  ModelAndView both(RedirectAttributes attributes) {
    attributes.addAttribute("a", 1).addFlashAttribute("note", "both");
    return new ModelAndView("redirect:/page", "b", List.of(2, 3));
  }

  @GetMapping("/entity")
  ResponseEntity<Void> entity(RedirectAttributes attributes, int status) {
    attributes.addAttribute("a", 1).addFlashAttribute("note", "entity");
    return ResponseEntity.status(status).header("Location", "/page").build();
  }

  @GetMapping("/by-hand")
  void byHand(HttpServletRequest request, HttpServletResponse response, boolean save) throws IOException {
    RequestContextUtils.getOutputFlashMap(request).put("note", "by hand");
    if (save) RequestContextUtils.saveOutputFlashMap("/page", request, response);
    response.sendRedirect("/page");
  }

  @GetMapping("/anywhere")
  @ResponseBody
  String anywhere(HttpServletRequest request, HttpServletResponse response) {
    var flashMap = new FlashMap();
    flashMap.put("note", "anywhere");
    RequestContextUtils.getFlashMapManager(request).saveOutputFlashMap(flashMap, request, response);
    return "saved";
  }

  @PostMapping("/form")
  String submit(Form form, BindingResult result, RedirectAttributes attributes) {
    attributes.addFlashAttribute("form", form).addFlashAttribute(BindingResult.MODEL_KEY_PREFIX + "form", result);
    return "redirect:/form";
  }

  @GetMapping("/form")
  String form(Model model) {
    var result = (BindingResult) model.getAttribute(BindingResult.MODEL_KEY_PREFIX + "form");
    if (result != null) model.addAttribute("code", result.getFieldError("age").getCode()).addAttribute("shown", result.getFieldValue("age"));
    return "form";
  }

  @GetMapping("/bound") String bound(@ModelAttribute Form form) { return "page"; }
  @GetMapping("/to-bound") String toBound(RedirectAttributes attributes) { var form = new Form(); form.setName("flashed"); attributes.addFlashAttribute(form); return "redirect:/bound"; }
  @GetMapping("/taken") @ResponseBody String taken(@ModelAttribute("note") String note) { return note; }

  @GetMapping("/throw/{how}")
  String fail(@PathVariable String how, RedirectAttributes attributes) {
    attributes.addFlashAttribute("lost", true);
    throw how.equals("attributes") ? new ByAttributes() : how.equals("map") ? new ByFlashMap() : new ByEntity();
  }
}

@ControllerAdvice
class Advice {
  @ExceptionHandler(ByAttributes.class)
  String byAttributes(RedirectAttributes attributes) {
    attributes.addAttribute("code", 7).addFlashAttribute("note", "failed");
    return "redirect:/page";
  }

  @ExceptionHandler(ByFlashMap.class)
  RedirectView byFlashMap(HttpServletRequest request) {
    RequestContextUtils.getOutputFlashMap(request).put("note", "failed");
    return new RedirectView("/page", true);
  }

  @ExceptionHandler(ByEntity.class)
  ResponseEntity<Void> byEntity(RedirectAttributes attributes) {
    attributes.addFlashAttribute("note", "failed");
    return ResponseEntity.status(303).header("Location", "/page").build();
  }
}
