package io.bactrian.cloud;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** The variables and the home folder in which credentials are looked for. */
record Surroundings(Map<String, String> variables, Path home) {
    static Surroundings ofProcess() {
        return new Surroundings(System.getenv(), Path.of(System.getProperty("user.home", "")));
    }

    Optional<String> variable(String name) {
        return Optional.ofNullable(variables.get(name)).filter(value -> !value.isBlank());
    }

    @Override
    public String toString() {
        return "the surroundings of " + home;
    }
}
