package topics.clinic.app.bike;

public enum BikeKind { ROAD, CITY, CARGO, ELECTRIC }
