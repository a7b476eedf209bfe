package topics.clinic.app.repair;

import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.springframework.stereotype.Service;
import topics.clinic.app.bike.BikeRepository;
import topics.clinic.app.model.ClinicProperties;
import topics.clinic.app.model.NotFoundException;
import topics.clinic.app.model.Timekeeper;

@Service
public class Workshop {
  private final List<Repair> repairs = new ArrayList<>();
  private final BikeRepository bikes;
  private final Timekeeper timekeeper;
  private final ClinicProperties clinic;

  Workshop(BikeRepository bikes, Timekeeper timekeeper, ClinicProperties clinic) {
    this.bikes = bikes;
    this.timekeeper = timekeeper;
    this.clinic = clinic;
  }

  public Repair book(Booking booking) {
    if (bikes.findById(booking.bikeId()).isEmpty()) throw new NotFoundException("bike", booking.bikeId());
    int number = repairs.size() + 1;
    UUID id = UUID.fromString("c11c0000-0000-4000-8000-%012d".formatted(number));
    Repair repair = new Repair(id, new Ticket(number), booking, timekeeper.now(), clinic.getHourlyRate());
    repairs.add(repair);
    return repair;
  }

  public List<Repair> findAll() { return repairs; }

  public Repair find(UUID id) {
    return repairs.stream().filter(repair -> repair.getId().equals(id)).findFirst()
        .orElseThrow(() -> new NotFoundException("repair", id));
  }

  public Repair findByTicket(Ticket ticket) {
    return repairs.stream().filter(repair -> repair.getTicket().equals(ticket)).findFirst()
        .orElseThrow(() -> new NotFoundException("repair", ticket));
  }
}
