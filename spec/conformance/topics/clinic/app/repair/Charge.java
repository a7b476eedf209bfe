package topics.clinic.app.repair;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;

@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({@JsonSubTypes.Type(value = Charge.Material.class, name = "material"),
    @JsonSubTypes.Type(value = Charge.Labour.class, name = "labour")})
public sealed interface Charge {
  BigDecimal cost(BigDecimal hourlyRate);

  record Material(@NotBlank String article, @Min(1) @Max(99) int quantity,
      @NotNull @PositiveOrZero @Digits(integer = 4, fraction = 2) BigDecimal unitPrice) implements Charge {
    @Override
    public BigDecimal cost(BigDecimal hourlyRate) { return unitPrice.multiply(BigDecimal.valueOf(quantity)); }
  }

  record Labour(@NotNull Duration time, @Size(max = 20) String task) implements Charge {
    @Override
    public BigDecimal cost(BigDecimal hourlyRate) {
      return hourlyRate.multiply(BigDecimal.valueOf(time.toMinutes()))
          .divide(BigDecimal.valueOf(60), 2, RoundingMode.HALF_UP);
    }
  }
}
