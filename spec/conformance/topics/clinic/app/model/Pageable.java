package topics.clinic.app.model;

public record Pageable(int page, int size, boolean descending) {}
