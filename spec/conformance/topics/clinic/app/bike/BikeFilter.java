package topics.clinic.app.bike;

import jakarta.validation.constraints.PositiveOrZero;
import java.time.LocalDate;

public record BikeFilter(BikeKind kind, Brand brand, @PositiveOrZero Integer minGears, LocalDate boughtAfter) {
  boolean accepts(Bike bike) {
    return (kind == null || kind == bike.getKind())
        && (brand == null || bike.getBrand() != null && brand.name().equals(bike.getBrand().name()))
        && (minGears == null || bike.getGears() >= minGears)
        && (boughtAfter == null || bike.getBoughtOn() != null && bike.getBoughtOn().isAfter(boughtAfter));
  }
}
