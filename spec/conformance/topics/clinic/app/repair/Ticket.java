package topics.clinic.app.repair;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;

/** The number on the tag that hangs from a bike, such as {@code T-12}. */
public record Ticket(int number) {
  @JsonCreator
  public static Ticket parse(String text) {
    if (!text.matches("T-[0-9]{1,6}")) throw new IllegalArgumentException("No ticket: " + text);
    return new Ticket(Integer.parseInt(text.substring(2)));
  }

  @JsonValue
  @Override
  public String toString() { return "T-" + number; }
}
