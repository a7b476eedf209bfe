package topics.clinic.app.system;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.YearMonth;
import org.springframework.context.annotation.Profile;
import org.springframework.stereotype.Component;
import topics.clinic.app.bike.Bike;
import topics.clinic.app.bike.BikeKind;
import topics.clinic.app.bike.BikeRepository;
import topics.clinic.app.bike.Brand;
import topics.clinic.app.mechanic.Mechanic;
import topics.clinic.app.mechanic.Skill;
import topics.clinic.app.model.EntityStore;
import topics.clinic.app.repair.Booking;
import topics.clinic.app.repair.Workshop;
import topics.clinic.app.rider.Interest;
import topics.clinic.app.rider.Rider;
import topics.clinic.app.rider.RiderRepository;

@Component
@Profile("!empty")
class SampleData {
  private static final String[] NAMES = {"Adler", "Albers", "Brandt", "O'Dell", "Öztürk", "Adlon", "Quist"};

  SampleData(RiderRepository riders, BikeRepository bikes, EntityStore<Mechanic> mechanics, Workshop workshop) {
    for (int index = 0; index < NAMES.length; index++) {
      Rider rider = new Rider();
      rider.setFirstName("Rider");
      rider.setLastName(NAMES[index]);
      rider.setEmail("rider" + (index + 1) + "@clinic.example");
      rider.setBorn(LocalDate.of(1980 + index, 2, 20 + index));
      rider.getAddress().setTown("Hilltown");
      rider.getInterests().add(Interest.values()[index % 3]);
      rider.setLockCode("1234");
      rider.setStaffNote("Pays late");
      rider.setRegisteredAt(Instant.parse("2020-01-02T03:04:05.600Z"));
      riders.save(rider);

      Bike bike = new Bike();
      bike.setRiderId(index < 2 ? 1 : rider.getId());
      bike.setNickname("Bike " + (index + 1));
      bike.setBrand(new Brand("Heron", "NL"));
      bike.setKind(BikeKind.values()[index % 3]);
      bike.setFrameNumber("HE00000" + (index + 1));
      bike.setBoughtOn(LocalDate.of(2015 + index, 3, 1));
      bike.setGears(2 * index + 1);
      bike.setWeight(new BigDecimal("11.25"));
      bikes.save(bike);

      workshop.book(new Booking(bike.getId(), "It squeaks", LocalDateTime.of(2090, 5, index + 1, 9, 30), null,
          LocalTime.of(17, 0), null, true));
    }
    mechanics.save(new Mechanic("First", "Mechanic", YearMonth.of(2011, 4), Skill.WHEELS, Skill.BRAKES)
        .works("mon", LocalTime.of(8, 0)));
    mechanics.save(new Mechanic("Second", "Mechanic", YearMonth.of(2019, 11), Skill.MOTORS)
        .works("tue", LocalTime.of(9, 15, 30)));
    mechanics.save(new Mechanic("Third", "Mechanic", YearMonth.of(2024, 1)));
  }
}
