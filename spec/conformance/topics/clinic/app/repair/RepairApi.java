package topics.clinic.app.repair;

import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.math.RoundingMode;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.Resource;
import org.springframework.http.CacheControl;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;
import topics.clinic.app.model.Page;
import topics.clinic.app.model.Pageable;

@RestController
@RequestMapping("/api/repairs")
class RepairApi {
  private final Workshop workshop;

  RepairApi(Workshop workshop) { this.workshop = workshop; }

  @GetMapping
  Page<Repair> list(@RequestParam(required = false) Set<RepairStatus> status,
      @RequestHeader(name = "X-Booked-Since", required = false) Instant since, Pageable pageable) {
    List<Repair> found = workshop.findAll().stream()
        .filter(repair -> status == null || status.contains(repair.getStatus()))
        .filter(repair -> since == null || !repair.getBookedAt().isBefore(since))
        .toList();
    return Page.of(found, pageable);
  }

  @PostMapping
  ResponseEntity<Repair> book(@Valid @RequestBody Booking booking) {
    Repair repair = workshop.book(booking);
    URI location = ServletUriComponentsBuilder.fromCurrentRequestUri().path("/{id}").build(repair.getId());
    return ResponseEntity.created(location).body(repair);
  }

  @GetMapping("/{id}")
  ResponseEntity<Repair> find(@PathVariable UUID id) {
    Repair repair = workshop.find(id);
    return ResponseEntity.ok().eTag("v" + repair.getVersion()).cacheControl(CacheControl.noCache()).body(repair);
  }

  @PatchMapping("/{id}")
  Repair move(@PathVariable UUID id, @Valid @RequestBody StatusChange change) {
    Repair repair = workshop.find(id);
    if (change.ticket() != null && !change.ticket().equals(repair.getTicket())) {
      throw new ResponseStatusException(HttpStatus.BAD_REQUEST, "The tag is of another repair");
    }
    repair.moveTo(change.status());
    return repair;
  }

  @GetMapping("/{id}/status")
  RepairStatus status(@PathVariable UUID id) { return workshop.find(id).getStatus(); }

  @PutMapping("/{id}/charges")
  Repair charge(@PathVariable UUID id, @RequestBody @Size(max = 4) List<@NotNull @Valid Charge> charges) {
    Repair repair = workshop.find(id);
    repair.charge(charges);
    return repair;
  }

  @GetMapping("/{id}/invoice")
  ResponseEntity<Resource> invoice(@PathVariable UUID id) {
    Repair repair = workshop.find(id);
    String text = repair.getTicket() + ": " + repair.sum().setScale(2, RoundingMode.HALF_UP) + " €\n";
    ContentDisposition download = ContentDisposition.attachment().filename(repair.getTicket() + ".txt").build();
    return ResponseEntity.ok()
        .contentType(new MediaType(MediaType.TEXT_PLAIN, StandardCharsets.UTF_8))
        .header(HttpHeaders.CONTENT_DISPOSITION, download.toString())
        .body(new ByteArrayResource(text.getBytes(StandardCharsets.UTF_8)));
  }
}
