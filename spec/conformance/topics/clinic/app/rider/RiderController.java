package topics.clinic.app.rider;

import java.util.Objects;
import org.springframework.beans.propertyeditors.StringTrimmerEditor;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import topics.clinic.app.bike.BikeRepository;
import topics.clinic.app.model.NotFoundException;
import topics.clinic.app.model.OnCreate;
import topics.clinic.app.model.OnUpdate;
import topics.clinic.app.model.Page;
import topics.clinic.app.model.Pageable;
import topics.clinic.app.model.Timekeeper;

@Controller
@RequestMapping("/riders")
class RiderController {
  private static final String FORM = "riders/form";

  private final RiderRepository riders;
  private final BikeRepository bikes;
  private final Timekeeper timekeeper;

  RiderController(RiderRepository riders, BikeRepository bikes, Timekeeper timekeeper) {
    this.riders = riders;
    this.bikes = bikes;
    this.timekeeper = timekeeper;
  }

  @InitBinder("rider")
  @SuppressWarnings("removal")
  void initBinder(WebDataBinder binder) {
    binder.setDisallowedFields("id", "registeredAt", "staff*");
    binder.registerCustomEditor(String.class, new StringTrimmerEditor(true));
  }

  @ModelAttribute("rider")
  Rider rider(@PathVariable(required = false) Long riderId) {
    if (riderId == null) return new Rider();
    return riders.findById(riderId).orElseThrow(() -> new NotFoundException("rider", riderId));
  }

  @ModelAttribute("interests")
  Interest[] interests() { return Interest.values(); }

  @GetMapping
  String search(Rider rider, BindingResult result, Pageable pageable, Model model) {
    Page<Rider> found = riders.findByLastName(Objects.requireNonNullElse(rider.getLastName(), ""), pageable);
    if (found.total() == 0) {
      result.rejectValue("lastName", "notFound", new Object[] {rider.getLastName()}, "not found");
      return "riders/search";
    }
    if (found.total() == 1 && pageable.page() == 0) return "redirect:/riders/" + found.content().get(0).getId();
    model.addAttribute("found", found);
    return "riders/list";
  }

  @GetMapping("/search")
  void searchForm() {}

  @GetMapping({"/new", "/{riderId}/edit"})
  String form() { return FORM; }

  @PostMapping("/new")
  String register(@Validated(OnCreate.class) Rider rider, BindingResult result) {
    if (result.hasErrors()) return FORM;
    rider.setRegisteredAt(timekeeper.now());
    return "redirect:/riders/" + riders.save(rider).getId();
  }

  @PostMapping("/{riderId}/edit")
  String update(@Validated(OnUpdate.class) Rider rider, BindingResult result, RedirectAttributes redirect) {
    if (result.hasErrors()) return FORM;
    riders.save(rider);
    redirect.addFlashAttribute("notice", "rider.saved");
    redirect.addFlashAttribute("subject", rider.getFullName());
    return "redirect:/riders/{riderId}";
  }

  @GetMapping("/{riderId}")
  ModelAndView show(@ModelAttribute(name = "rider", binding = false) Rider rider) {
    return new ModelAndView("riders/details").addObject(bikes.findByRider(rider.getId()));
  }
}
