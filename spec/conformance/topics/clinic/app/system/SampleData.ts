import { Decimal } from 'decimal.js';
import { Component, Profile } from 'dispatcher-servlet';
import { Temporal } from 'temporal-polyfill';
import { Bike } from '../bike/Bike.js';
import { BikeKind } from '../bike/BikeKind.js';
import type { BikeRepository } from '../bike/BikeRepository.js';
import { Brand } from '../bike/Brand.js';
import { Mechanic } from '../mechanic/Mechanic.js';
import { Skill } from '../mechanic/Skill.js';
import type { EntityStore } from '../model/EntityStore.js';
import { Booking } from '../repair/Booking.js';
import { Workshop } from '../repair/Workshop.js';
import { Interest } from '../rider/Interest.js';
import { Rider } from '../rider/Rider.js';
import type { RiderRepository } from '../rider/RiderRepository.js';

@Component()
@Profile('!empty')
export class SampleData {
  private static readonly NAMES = ['Adler', 'Albers', 'Brandt', "O'Dell", 'Öztürk', 'Adlon', 'Quist'];

  constructor(
    riders: RiderRepository,
    bikes: BikeRepository,
    mechanics: EntityStore<Mechanic>,
    workshop: Workshop,
  ) {
    for (let index = 0; index < SampleData.NAMES.length; index++) {
      const rider = new Rider();
      rider.setFirstName('Rider');
      rider.setLastName(SampleData.NAMES[index]);
      rider.setEmail(`rider${index + 1}@clinic.example`);
      rider.setBorn(new Temporal.PlainDate(1980 + index, 2, 20 + index));
      rider.getAddress()!.setTown('Hilltown');
      rider.getInterests()!.add(Object.values(Interest)[index % 3]);
      rider.setLockCode('1234');
      rider.setStaffNote('Pays late');
      rider.setRegisteredAt(Temporal.Instant.from('2020-01-02T03:04:05.600Z'));
      riders.save(rider);

      const bike = new Bike();
      bike.setRiderId(index < 2 ? 1n : rider.getId());
      bike.setNickname(`Bike ${index + 1}`);
      bike.setBrand(new Brand('Heron', 'NL'));
      bike.setKind(Object.values(BikeKind)[index % 3]);
      bike.setFrameNumber(`HE00000${index + 1}`);
      bike.setBoughtOn(new Temporal.PlainDate(2015 + index, 3, 1));
      bike.setGears(2 * index + 1);
      bike.setWeight(new Decimal('11.25'));
      bikes.save(bike);

      workshop.book(
        new Booking(
          bike.getId(),
          'It squeaks',
          new Temporal.PlainDateTime(2090, 5, index + 1, 9, 30),
          null,
          new Temporal.PlainTime(17, 0),
          null,
          true,
        ),
      );
    }
    mechanics.save(
      new Mechanic(
        'First',
        'Mechanic',
        new Temporal.PlainYearMonth(2011, 4),
        Skill.WHEELS,
        Skill.BRAKES,
      ).works('mon', new Temporal.PlainTime(8, 0)),
    );
    mechanics.save(
      new Mechanic('Second', 'Mechanic', new Temporal.PlainYearMonth(2019, 11), Skill.MOTORS).works(
        'tue',
        new Temporal.PlainTime(9, 15, 30),
      ),
    );
    mechanics.save(new Mechanic('Third', 'Mechanic', new Temporal.PlainYearMonth(2024, 1)));
  }
}
