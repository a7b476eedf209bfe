package topics.clinic.app.repair;

import com.fasterxml.jackson.annotation.JsonIgnore;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.Future;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import org.springframework.format.annotation.DateTimeFormat;

/** What a rider asks for, on a page or through the API. */
public record Booking(
    @NotNull @Positive Long bikeId,
    @NotBlank @Size(min = 5, max = 60, message = "{booking.complaint}") String complaint,
    @NotNull @Future @DateTimeFormat(pattern = "yyyy-MM-dd'T'HH:mm") LocalDateTime dropOff,
    @Future @DateTimeFormat(iso = DateTimeFormat.ISO.DATE) LocalDate neededBy,
    @DateTimeFormat(pattern = "HH:mm") LocalTime callAfter,
    @Positive BigDecimal budget,
    @NotNull @AssertTrue Boolean termsAccepted) {
  @JsonIgnore
  @AssertTrue(message = "{booking.order}")
  public boolean isInOrder() {
    return dropOff == null || neededBy == null || !neededBy.isBefore(dropOff.toLocalDate());
  }
}
