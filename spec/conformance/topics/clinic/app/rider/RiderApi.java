package topics.clinic.app.rider;

import com.fasterxml.jackson.annotation.JsonView;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.util.List;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;
import org.springframework.web.util.UriComponentsBuilder;
import topics.clinic.app.model.Brief;
import topics.clinic.app.model.NotFoundException;
import topics.clinic.app.model.OnCreate;
import topics.clinic.app.model.OnUpdate;
import topics.clinic.app.model.Page;
import topics.clinic.app.model.Pageable;
import topics.clinic.app.model.Timekeeper;

@RestController
@RequestMapping("/api/riders")
class RiderApi {
  private final RiderRepository riders;
  private final Timekeeper timekeeper;

  RiderApi(RiderRepository riders, Timekeeper timekeeper) {
    this.riders = riders;
    this.timekeeper = timekeeper;
  }

  @GetMapping
  ResponseEntity<Page<Rider>> list(@RequestParam(defaultValue = "") @Size(max = 10) String lastName,
      Pageable pageable) {
    Page<Rider> page = riders.findByLastName(lastName, pageable);
    HttpHeaders headers = new HttpHeaders();
    headers.set("X-Total-Count", String.valueOf(page.total()));
    if (!page.isLast()) {
      String next = ServletUriComponentsBuilder.fromCurrentRequest().replaceQueryParam("page", page.number() + 1)
          .build().toUriString();
      headers.add(HttpHeaders.LINK, "<" + next + ">; rel=\"next\"");
    }
    return ResponseEntity.ok().headers(headers).body(page);
  }

  @GetMapping("/names")
  @JsonView(Brief.class)
  List<Rider> names(@RequestParam("id") @Size(max = 3) List<Long> ids) {
    return riders.findAll().stream().filter(rider -> ids.contains(rider.getId())).toList();
  }

  @GetMapping("/{id}")
  Rider find(@PathVariable long id) {
    return riders.findById(id).orElseThrow(() -> new NotFoundException("rider", id));
  }

  @PostMapping
  ResponseEntity<Rider> create(@Validated(OnCreate.class) @RequestBody Rider rider, UriComponentsBuilder uri) {
    rider.setRegisteredAt(timekeeper.now());
    riders.save(rider);
    return ResponseEntity.created(uri.path("/api/riders/{id}").buildAndExpand(rider.getId()).toUri()).body(rider);
  }

  @PutMapping("/{id}")
  Rider replace(@PathVariable long id, @Validated(OnUpdate.class) @RequestBody Rider rider) {
    if (rider.getId() != id) throw new ResponseStatusException(HttpStatus.CONFLICT, "The body is of another rider");
    rider.setRegisteredAt(find(id).getRegisteredAt());
    return riders.save(rider);
  }

  @DeleteMapping("/{id}")
  @ResponseStatus(HttpStatus.NO_CONTENT)
  void delete(@PathVariable @Positive long id) { riders.deleteById(find(id).getId()); }
}
