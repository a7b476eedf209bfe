package topics.clinic.app.system;

import com.fasterxml.jackson.annotation.JsonInclude;

@JsonInclude(JsonInclude.Include.NON_NULL)
record Complaint(String field, String code, String message) {
  String key() { return field + " " + code + " " + message; }
}
