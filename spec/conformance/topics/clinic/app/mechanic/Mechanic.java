package topics.clinic.app.mechanic;

import java.time.LocalTime;
import java.time.YearMonth;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import topics.clinic.app.model.Person;

public class Mechanic extends Person {
  private final List<Skill> skills;
  private final YearMonth since;
  private final Map<String, LocalTime> starts = new LinkedHashMap<>();

  public Mechanic(String firstName, String lastName, YearMonth since, Skill... skills) {
    setFirstName(firstName);
    setLastName(lastName);
    this.since = since;
    this.skills = List.of(skills);
  }

  public Mechanic works(String day, LocalTime start) {
    starts.put(day, start);
    return this;
  }

  public List<Skill> getSkills() { return skills; }
  public YearMonth getSince() { return since; }
  public Map<String, LocalTime> getStarts() { return starts; }
}
