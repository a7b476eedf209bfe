package topics.views;

import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.*;
import java.util.*;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.servlet.*;
import org.springframework.web.servlet.view.RedirectView;
import org.springframework.web.servlet.view.json.JacksonJsonView;

@Controller
class Pages {
  @GetMapping("/name") String name(Model model) { model.addAttribute("a", 1); return "shop/home"; }
  @GetMapping("/variable/{id}") String variable(@PathVariable String id) { return "item"; }
  @GetMapping("/status") @ResponseStatus(HttpStatus.ACCEPTED) String status() { return "queued"; }
  @GetMapping("/body") @ResponseBody String body() { return "not a view"; }

  @GetMapping("/both")
  ModelAndView both(Model model) {
    model.addAttribute("a", 1).addAttribute("b", 1);
    return new ModelAndView("both", Map.of("b", 2), HttpStatus.CREATED);
  }

  @GetMapping("/default/**") void nothing(Model model) { model.addAttribute("a", 1); }
  @GetMapping("/map") Map<String, Object> map() { return Map.of("a", 1); }
  @GetMapping("/model") Model model(Model model) { return model.addAttribute("a", 1); }
  @GetMapping("/nameless") ModelAndView nameless() { return new ModelAndView().addObject("a", 1); }
  @GetMapping("/handled") void handled(HttpServletResponse response) { response.setStatus(202); }
  @GetMapping("/status-only") @ResponseStatus(HttpStatus.ACCEPTED) void statusOnly() {}

  @GetMapping("/json") ModelAndView json() { return new ModelAndView(new JacksonJsonView(), Map.of("a", List.of("é"))); }

  @GetMapping("/view")
  View view(Model model) {
    model.addAttribute("a", "own view");
    return (values, request, response) -> response.getWriter().write(values.get("a").toString());
  }

  @GetMapping("/broken")
  View broken() {
    return (values, request, response) -> { throw new IllegalStateException("No ink"); };
  }
}

@Controller
class Moves {
  @GetMapping("/deep/relative") String relative() { return "redirect:sibling"; }

  @RequestMapping("/go/{id}")
  String go(@PathVariable String id, @RequestParam String view, Model model) {
    model.addAttribute("fromModel", "m");
    return view;
  }

  @GetMapping("/redirect-model") ModelAndView withModel() { return new ModelAndView("redirect:/name", Map.of("q", "a b&é")); }
  @GetMapping("/redirect-view") View redirectView() { return new RedirectView("/name"); }
  @GetMapping("/moved") @ResponseStatus(HttpStatus.MOVED_PERMANENTLY) String moved() { return "redirect:/name"; }
  @GetMapping("/see-other") ModelAndView seeOther() { return new ModelAndView("redirect:/name", HttpStatus.SEE_OTHER); }

  @RequestMapping("/target")
  @ResponseBody
  Object target(HttpServletRequest request) {
    return Arrays.asList(request.getMethod(), request.getDispatcherType(), request.getRequestURI(), request.getParameterValues("p"),
        request.getAttribute("fromModel"), request.getAttribute(RequestDispatcher.FORWARD_REQUEST_URI));
  }

  @GetMapping("/twice") String twice() { return "forward:/dispatcher?p=2"; }

  @GetMapping("/dispatcher")
  void dispatcher(HttpServletRequest request, HttpServletResponse response) throws Exception {
    response.setHeader("X-Before", "kept");
    request.getRequestDispatcher("/target?p=1").forward(request, response);
  }
}
