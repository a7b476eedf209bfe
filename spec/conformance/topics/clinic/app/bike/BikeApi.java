package topics.clinic.app.bike;

import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import topics.clinic.app.model.NotFoundException;
import topics.clinic.app.model.Page;
import topics.clinic.app.model.Pageable;
import topics.clinic.app.rider.RiderRepository;

@RestController
@RequestMapping(path = "/api", produces = MediaType.APPLICATION_JSON_VALUE)
class BikeApi {
  private final RiderRepository riders;
  private final BikeRepository bikes;

  BikeApi(RiderRepository riders, BikeRepository bikes) {
    this.riders = riders;
    this.bikes = bikes;
  }

  @GetMapping("/bikes")
  Page<Bike> list(@Valid BikeFilter filter, Pageable pageable) {
    return Page.of(bikes.findAll().stream().filter(filter::accepts).toList(), pageable);
  }

  @GetMapping("/frames/{number}")
  ResponseEntity<Bike> byFrame(@PathVariable @FrameNumber String number) {
    return ResponseEntity.of(bikes.findAll().stream().filter(bike -> number.equals(bike.getFrameNumber())).findFirst());
  }

  @PostMapping(path = "/riders/{riderId}/bikes", consumes = MediaType.APPLICATION_JSON_VALUE)
  @ResponseStatus(HttpStatus.CREATED)
  Bike add(@PathVariable @Min(1) long riderId, @Valid @RequestBody Bike bike) {
    if (riders.findById(riderId).isEmpty()) throw new NotFoundException("rider", riderId);
    bike.setId(null);
    bike.setRiderId(riderId);
    return bikes.save(bike);
  }
}
