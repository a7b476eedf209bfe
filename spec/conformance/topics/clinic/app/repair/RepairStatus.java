package topics.clinic.app.repair;

public enum RepairStatus { BOOKED, ON_THE_STAND, READY, COLLECTED }
