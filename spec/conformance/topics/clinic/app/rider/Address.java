package topics.clinic.app.rider;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;

@JsonInclude(JsonInclude.Include.NON_NULL)
public class Address {
  @Size(max = 40) private String street;
  @NotBlank private String town;

  @Pattern(regexp = "\\d{4,5}", message = "{address.postcode}")
  @JsonProperty("zip")
  private String postcode;

  public Address copy() {
    Address copy = new Address();
    copy.street = street;
    copy.town = town;
    copy.postcode = postcode;
    return copy;
  }

  public String getStreet() { return street; }
  public void setStreet(String street) { this.street = street; }
  public String getTown() { return town; }
  public void setTown(String town) { this.town = town; }
  public String getPostcode() { return postcode; }
  public void setPostcode(String postcode) { this.postcode = postcode; }
}
