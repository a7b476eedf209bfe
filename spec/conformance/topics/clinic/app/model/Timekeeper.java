package topics.clinic.app.model;

import java.time.Instant;

public interface Timekeeper {
  Instant now();
}
