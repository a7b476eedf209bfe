package topics.clinic.app.bike;

import jakarta.validation.constraints.NotBlank;

public record Brand(@NotBlank String name, String country) {}
