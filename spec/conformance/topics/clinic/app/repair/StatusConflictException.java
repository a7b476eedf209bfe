package topics.clinic.app.repair;

import java.net.URI;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.web.ErrorResponseException;

public class StatusConflictException extends ErrorResponseException {
  StatusConflictException(RepairStatus from, RepairStatus to) {
    super(HttpStatus.CONFLICT, ProblemDetail.forStatus(HttpStatus.CONFLICT), null, "repair.conflict",
        new Object[] {from.name(), to.name()});
    setType(URI.create("https://clinic.example/problems/status"));
    getBody().setProperty("current", from.name());
  }
}
