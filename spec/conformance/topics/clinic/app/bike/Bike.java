package topics.clinic.app.bike;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import jakarta.validation.Valid;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.PastOrPresent;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.springframework.beans.BeanUtils;
import org.springframework.format.annotation.DateTimeFormat;
import topics.clinic.app.model.BaseEntity;

public class Bike extends BaseEntity {
  @JsonIgnore private Long riderId;

  @NotBlank @Size(max = 16) private String nickname;

  @Valid private Brand brand;

  @NotNull private BikeKind kind = BikeKind.CITY;

  @FrameNumber private String frameNumber;

  @PastOrPresent
  @DateTimeFormat(pattern = "dd.MM.yyyy")
  @JsonFormat(pattern = "dd/MM/yyyy")
  private LocalDate boughtOn;

  @Min(1) @Max(30) private int gears = 1;

  @DecimalMin("4.5") @DecimalMax(value = "60", inclusive = false)
  private BigDecimal weight;

  @Positive private Integer batteryWh;

  private LocalDate servicedOn;

  @JsonInclude(JsonInclude.Include.NON_EMPTY)
  @Size(max = 3)
  private List<@NotBlank @Size(max = 8) String> extras = new ArrayList<>();

  public Bike copy() {
    Bike copy = new Bike();
    BeanUtils.copyProperties(this, copy);
    copy.extras = extras == null ? null : new ArrayList<>(extras);
    return copy;
  }

  public Long getRiderId() { return riderId; }
  public void setRiderId(Long riderId) { this.riderId = riderId; }
  public String getNickname() { return nickname; }
  public void setNickname(String nickname) { this.nickname = nickname; }
  public Brand getBrand() { return brand; }
  public void setBrand(Brand brand) { this.brand = brand; }
  public BikeKind getKind() { return kind; }
  public void setKind(BikeKind kind) { this.kind = kind; }
  public String getFrameNumber() { return frameNumber; }
  public void setFrameNumber(String frameNumber) { this.frameNumber = frameNumber; }
  public LocalDate getBoughtOn() { return boughtOn; }
  public void setBoughtOn(LocalDate boughtOn) { this.boughtOn = boughtOn; }
  public int getGears() { return gears; }
  public void setGears(int gears) { this.gears = gears; }
  public BigDecimal getWeight() { return weight; }
  public void setWeight(BigDecimal weight) { this.weight = weight; }
  public Integer getBatteryWh() { return batteryWh; }
  public void setBatteryWh(Integer batteryWh) { this.batteryWh = batteryWh; }
  public LocalDate getServicedOn() { return servicedOn; }
  public void setServicedOn(LocalDate servicedOn) { this.servicedOn = servicedOn; }
  public List<String> getExtras() { return extras; }
  public void setExtras(List<String> extras) { this.extras = extras; }
}
