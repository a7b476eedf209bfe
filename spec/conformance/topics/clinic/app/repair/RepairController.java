package topics.clinic.app.repair;

import jakarta.validation.Valid;
import java.util.Map;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.CookieValue;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import topics.clinic.app.model.NotFoundException;

@Controller
@RequestMapping("/repairs")
class RepairController {
  private final Workshop workshop;

  RepairController(Workshop workshop) { this.workshop = workshop; }

  @GetMapping("/new")
  String form(@ModelAttribute Booking booking) { return "repairs/form"; }

  @PostMapping("/new")
  String book(@Valid @ModelAttribute Booking booking, BindingResult result, RedirectAttributes redirect) {
    if (result.hasErrors()) return "repairs/form";
    try {
      redirect.addAttribute("ticket", workshop.book(booking).getTicket().toString());
    } catch (NotFoundException ex) {
      result.rejectValue("bikeId", "unknown");
      return "repairs/form";
    }
    redirect.addAttribute("neededBy", booking.neededBy());
    return "redirect:/repairs/{ticket}";
  }

  @GetMapping("/{ticket}")
  String show(@PathVariable Ticket ticket, @CookieValue(defaultValue = "false") boolean compact, Map<String,
      Object> model) {
    model.put("repair", workshop.findByTicket(ticket));
    model.put("compact", compact);
    return "repairs/details";
  }

  @PostMapping("/{ticket}/status")
  String move(@PathVariable Ticket ticket, @RequestParam RepairStatus status) {
    workshop.findByTicket(ticket).moveTo(status);
    return "redirect:/repairs/{ticket}";
  }

  @ExceptionHandler
  ModelAndView conflict(StatusConflictException ex) {
    return new ModelAndView("repairs/conflict", ex.getBody().getProperties(), HttpStatus.CONFLICT);
  }
}
