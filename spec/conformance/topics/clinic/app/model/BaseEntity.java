package topics.clinic.app.model;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonView;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Null;

public abstract class BaseEntity {
  @JsonView(Brief.class)
  @Null(groups = OnCreate.class)
  @NotNull(groups = OnUpdate.class)
  private Long id;

  public Long getId() { return id; }
  public void setId(Long id) { this.id = id; }

  @JsonIgnore
  public boolean isNew() { return id == null; }
}
