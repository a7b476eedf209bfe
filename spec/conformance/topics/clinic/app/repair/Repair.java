package topics.clinic.app.repair;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.UUID;

@JsonIgnoreProperties("hourlyRate")
public class Repair {
  private final UUID id;
  private final Ticket ticket;
  private final Booking booking;
  private final Instant bookedAt;
  private final BigDecimal hourlyRate;
  private RepairStatus status = RepairStatus.BOOKED;
  private List<Charge> charges = List.of();
  private int version = 1;

  Repair(UUID id, Ticket ticket, Booking booking, Instant bookedAt, BigDecimal hourlyRate) {
    this.id = id;
    this.ticket = ticket;
    this.booking = booking;
    this.bookedAt = bookedAt;
    this.hourlyRate = hourlyRate;
  }

  void moveTo(RepairStatus next) {
    if (next.ordinal() < status.ordinal()) throw new StatusConflictException(status, next);
    status = next;
    version++;
  }

  void charge(List<Charge> all) {
    charges = List.copyOf(all);
    version++;
  }

  @JsonProperty("total")
  public BigDecimal sum() {
    return charges.stream().map(charge -> charge.cost(hourlyRate)).reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  public UUID getId() { return id; }
  public Ticket getTicket() { return ticket; }
  public Booking getBooking() { return booking; }
  public Instant getBookedAt() { return bookedAt; }
  public BigDecimal getHourlyRate() { return hourlyRate; }
  public RepairStatus getStatus() { return status; }
  public List<Charge> getCharges() { return charges; }
  public int getVersion() { return version; }
}
