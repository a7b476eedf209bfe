package topics.sessionAttributes;

import jakarta.servlet.http.*;
import java.util.*;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.bind.support.SessionStatus;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

class Order {
  private String item = "";
  private int count;

  public String getItem() { return item; }
  public void setItem(String item) { this.item = item; }
  public int getCount() { return count; }
  public void setCount(int count) { this.count = count; }
}

class RushOrder extends Order {}

@Controller
@RequestMapping("/named")
@SessionAttributes({"order", "step"})
class Named {
  @GetMapping("/start") String start(Model model) { model.addAttribute("order", new Order()).addAttribute("other", 1); return "page"; }
  @GetMapping("/show") String show() { return "page"; }
  @GetMapping("/edit") String edit(@ModelAttribute Order order) { return "page"; }
  @GetMapping("/bare") String bare(Order order) { return "page"; }
  @GetMapping("/frozen") String frozen(@ModelAttribute(binding = false) Order order) { return "page"; }
  @GetMapping("/checked") String checked(@ModelAttribute Order order, BindingResult result) { return "errors" + result.getErrorCount(); }
  @GetMapping("/finish") String finish(SessionStatus status) { status.setComplete(); return "page"; }
  @GetMapping("/step") String step(Model model, String value) { model.addAttribute("step", value); return "page"; }
  @GetMapping("/returned") ModelAndView returned() { return new ModelAndView("page", "step", "returned"); }
  @GetMapping("/redirect") String redirect(Model model) { model.addAttribute("step", "before"); return "redirect:/named/show"; }
  @GetMapping("/redirect-model") ModelAndView redirectModel() { return new ModelAndView("redirect:/named/show", "step", "url"); }
  @GetMapping("/flash") String flash(RedirectAttributes flash) { flash.addFlashAttribute("step", "flashed"); return "redirect:/named/show"; }
  @GetMapping("/throw") String fail(Model model) { model.addAttribute("step", "lost"); throw new IllegalStateException("failed"); }
  @GetMapping("/body") @ResponseBody String body(Model model) { model.addAttribute("step", "body"); return "body"; }
  @GetMapping("/handled") void handled(HttpServletResponse response) { response.setStatus(202); }
  @GetMapping("/cached") String cached(HttpServletResponse response) { response.setHeader("Cache-Control", "max-age=5"); return "page"; }
  @GetMapping("/direct") String direct(HttpSession session) { session.setAttribute("step", "direct"); return "page"; }
}

@Controller
@RequestMapping("/typed")
@SessionAttributes(types = Order.class)
class Typed {
  @GetMapping("/start") String start(Model model) { model.addAttribute("draft", new Order()).addAttribute("rush", new RushOrder()); return "page"; }
  @GetMapping("/show") String show() { return "page"; }
  @GetMapping("/edit") String edit(@ModelAttribute("draft") Order order) { return "page"; }
  @GetMapping("/finish") String finish(SessionStatus status) { status.setComplete(); return "page"; }
}

@Controller
@RequestMapping("/seeded")
@SessionAttributes("order")
class Seeded {
  @ModelAttribute("order") Order seed() { var order = new Order(); order.setItem("seed"); return order; }
  @GetMapping("/edit") String edit(@ModelAttribute Order order) { return "page"; }
  @GetMapping("/finish") String finish(SessionStatus status) { status.setComplete(); return "page"; }
}

@Controller
class Other {
  @GetMapping("/plain") String plain(SessionStatus status) { status.setComplete(); return "page"; }

  @GetMapping("/session")
  @ResponseBody
  Map<String, Object> session(HttpServletRequest request) {
    var all = new TreeMap<String, Object>();
    HttpSession session = request.getSession(false);
    if (session != null) for (String name : List.of("order", "step", "other", "draft", "rush")) {
      if (session.getAttribute(name) != null) all.put(name, session.getAttribute(name));
    }
    return all;
  }
}
