package topics.clinic.app.model;

import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.stereotype.Component;
import org.springframework.validation.annotation.Validated;

@Component
@ConfigurationProperties("clinic")
@Validated
public class ClinicProperties {
  @NotBlank private String name;
  @Min(1) private int pageSize = 20;
  @NotNull private BigDecimal hourlyRate;
  @NotNull private Duration turnaround;
  private List<String> towns = new ArrayList<>();

  public String getName() { return name; }
  public void setName(String name) { this.name = name; }
  public int getPageSize() { return pageSize; }
  public void setPageSize(int pageSize) { this.pageSize = pageSize; }
  public BigDecimal getHourlyRate() { return hourlyRate; }
  public void setHourlyRate(BigDecimal hourlyRate) { this.hourlyRate = hourlyRate; }
  public Duration getTurnaround() { return turnaround; }
  public void setTurnaround(Duration turnaround) { this.turnaround = turnaround; }
  public List<String> getTowns() { return towns; }
  public void setTowns(List<String> towns) { this.towns = towns; }
}
