package topics.clinic.app.model;

/** The JSON view of what a list of names shows. */
public interface Brief {}
