package topics.clinic.app.model;

import jakarta.validation.groups.Default;

public interface OnCreate extends Default {}
