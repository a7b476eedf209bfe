package topics.clinic.app.model;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonView;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;

public abstract class Person extends BaseEntity {
  @NotBlank @Size(max = 20)
  @JsonAlias("givenName")
  private String firstName;

  @NotBlank @Size(min = 2, max = 30)
  @JsonAlias({"surname", "familyName"})
  private String lastName;

  public String getFirstName() { return firstName; }
  public void setFirstName(String firstName) { this.firstName = firstName; }
  public String getLastName() { return lastName; }
  public void setLastName(String lastName) { this.lastName = lastName; }

  @JsonView(Brief.class)
  public String getFullName() { return firstName + " " + lastName; }
}
