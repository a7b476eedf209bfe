package topics.clinic.app.mechanic;

import java.time.LocalTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.MatrixVariable;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseBody;
import topics.clinic.app.model.EntityStore;
import topics.clinic.app.model.NotFoundException;

@Controller
class MechanicController {
  private final EntityStore<Mechanic> mechanics;

  MechanicController(EntityStore<Mechanic> mechanics) { this.mechanics = mechanics; }

  @GetMapping(path = "/mechanics", produces = MediaType.TEXT_HTML_VALUE)
  List<Mechanic> page() { return mechanics.findAll(); }

  @GetMapping("/mechanics")
  @ResponseBody
  List<Mechanic> list(@RequestParam Optional<Skill> skill) {
    return mechanics.findAll().stream().filter(each -> skill.isEmpty() || each.getSkills().contains(skill.get()))
        .toList();
  }

  @GetMapping("/mechanics/{id}/{roster}")
  @ResponseBody
  Map<String, LocalTime> roster(@PathVariable long id,
      @MatrixVariable(name = "day", pathVar = "roster") List<String> days) {
    Mechanic mechanic = mechanics.findById(id).orElseThrow(() -> new NotFoundException("mechanic", id));
    Map<String, LocalTime> roster = new LinkedHashMap<>();
    for (String day : days) roster.put(day, mechanic.getStarts().get(day));
    return roster;
  }
}
