package topics.clinic.app.mechanic;

public enum Skill { WHEELS, BRAKES, MOTORS }
