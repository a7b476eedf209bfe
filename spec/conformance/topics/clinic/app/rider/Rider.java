package topics.clinic.app.rider;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Past;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import java.time.LocalDate;
import java.util.LinkedHashSet;
import java.util.Set;
import org.springframework.beans.BeanUtils;
import org.springframework.format.annotation.DateTimeFormat;
import topics.clinic.app.model.Person;

@UnusedEmail
@JsonPropertyOrder({"id", "firstName", "lastName"})
public class Rider extends Person {
  @NotEmpty @Email private String email;

  @Pattern(regexp = "\\+?[0-9 ]{6,15}") private String phone;

  @Past
  @DateTimeFormat(iso = DateTimeFormat.ISO.DATE)
  private LocalDate born;

  @Valid @NotNull private Address address = new Address();

  private boolean newsletter;

  @Size(max = 2) private Set<Interest> interests = new LinkedHashSet<>();

  @JsonProperty(access = JsonProperty.Access.WRITE_ONLY)
  @Digits(integer = 4, fraction = 0)
  private String lockCode;

  @JsonProperty(access = JsonProperty.Access.READ_ONLY)
  private Instant registeredAt;

  @JsonIgnore private String staffNote;

  public Rider copy() {
    Rider copy = new Rider();
    BeanUtils.copyProperties(this, copy);
    copy.address = address.copy();
    copy.interests = interests == null ? null : new LinkedHashSet<>(interests);
    return copy;
  }

  public String getEmail() { return email; }
  public void setEmail(String email) { this.email = email; }
  public String getPhone() { return phone; }
  public void setPhone(String phone) { this.phone = phone; }
  public LocalDate getBorn() { return born; }
  public void setBorn(LocalDate born) { this.born = born; }
  public Address getAddress() { return address; }
  public void setAddress(Address address) { this.address = address; }
  public boolean isNewsletter() { return newsletter; }
  public void setNewsletter(boolean newsletter) { this.newsletter = newsletter; }
  public Set<Interest> getInterests() { return interests; }
  public void setInterests(Set<Interest> interests) { this.interests = interests; }
  public String getLockCode() { return lockCode; }
  public void setLockCode(String lockCode) { this.lockCode = lockCode; }
  public Instant getRegisteredAt() { return registeredAt; }
  public void setRegisteredAt(Instant registeredAt) { this.registeredAt = registeredAt; }
  public String getStaffNote() { return staffNote; }
  public void setStaffNote(String staffNote) { this.staffNote = staffNote; }
}
