package topics.clinic.app.repair;

import com.fasterxml.jackson.annotation.JsonProperty;
import jakarta.validation.constraints.NotNull;

public record StatusChange(@NotNull RepairStatus status, @JsonProperty("tag") Ticket ticket) {}
