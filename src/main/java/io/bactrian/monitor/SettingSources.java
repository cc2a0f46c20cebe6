package io.bactrian.monitor;

/** A component whose errors name the place where a user set one of its options. */
public interface SettingSources {

    /** Notes where an option was last set: a file with its line, a variable or a flag. */
    void noteSource(String option, String place);
}
