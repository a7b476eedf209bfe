package topics.clinic.app.rider;

public enum Interest { TOURING, RACING, COMMUTING }
