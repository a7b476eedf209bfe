package topics.clinic.app.bike;

import jakarta.validation.Valid;
import java.util.List;
import java.util.Optional;
import org.springframework.beans.propertyeditors.StringTrimmerEditor;
import org.springframework.stereotype.Controller;
import org.springframework.validation.Errors;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import topics.clinic.app.model.NotFoundException;
import topics.clinic.app.rider.Rider;
import topics.clinic.app.rider.RiderRepository;

@Controller
@RequestMapping("/riders/{ownerId}/bikes")
class BikeController {
  private final RiderRepository riders;
  private final BikeRepository bikes;
  private final BrandCatalogue catalogue;

  BikeController(RiderRepository riders, BikeRepository bikes, BrandCatalogue catalogue) {
    this.riders = riders;
    this.bikes = bikes;
    this.catalogue = catalogue;
  }

  @InitBinder("bike")
  void initBinder(WebDataBinder binder) {
    binder.setAllowedFields("nickname", "brand", "kind", "frameNumber", "boughtOn", "gears", "weight", "batteryWh",
        "servicedOn", "extras*");
    binder.registerCustomEditor(String.class, "frameNumber", new StringTrimmerEditor(" -", true));
    binder.addValidators(new BikeValidator());
  }

  @ModelAttribute
  List<Brand> brands() { return catalogue.findAll(); }

  @ModelAttribute(name = "owner", binding = false)
  Rider owner(@PathVariable long ownerId) {
    return riders.findById(ownerId).orElseThrow(() -> new NotFoundException("rider", ownerId));
  }

  @ModelAttribute
  Bike bike(@ModelAttribute("owner") Rider owner, @PathVariable Optional<Long> bikeId) {
    if (bikeId.isEmpty()) return new Bike();
    return bikes.findByRider(owner.getId()).stream()
        .filter(bike -> bike.getId().equals(bikeId.get()))
        .findFirst()
        .orElseThrow(() -> new NotFoundException("bike", bikeId.get()));
  }

  @GetMapping({"/new", "/{bikeId}"})
  String form() { return "bikes/form"; }

  @PostMapping({"/new", "/{bikeId}"})
  String save(@PathVariable long ownerId, @Valid Bike bike, Errors errors, RedirectAttributes redirect) {
    if (errors.hasErrors()) return "bikes/form";
    bike.setRiderId(ownerId);
    redirect.addAttribute("saved", bikes.save(bike).getId()).addAttribute("brand", bike.getBrand());
    return "redirect:/riders/{ownerId}";
  }

  @PostMapping("/{bikeId}/retire")
  String retire(@ModelAttribute(binding = false) Bike bike, RedirectAttributes redirect) {
    bikes.deleteById(bike.getId());
    redirect.addFlashAttribute("notice", "bike.retired").addFlashAttribute("subject", bike.getNickname());
    return "redirect:/riders/{ownerId}";
  }
}
