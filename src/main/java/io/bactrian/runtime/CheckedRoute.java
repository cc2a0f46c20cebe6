package io.bactrian.runtime;

import io.bactrian.core.Failure;
import io.bactrian.schedule.Timetable;
import java.util.List;
import java.util.Optional;
import org.apache.camel.Endpoint;

/**
 * A route that has been checked and not started.
 *
 * @param place the file and line that ask for it
 * @param endpoints those that could be made, its from first
 * @param obstacles what keeps it from starting on this machine, such as an unset variable
 */
public record CheckedRoute(String id, String place, List<Endpoint> endpoints, List<Failure> obstacles) {

    public Optional<Timetable> timetable() {
        return endpoints.stream()
                .flatMap(endpoint -> Timetable.of(endpoint).stream())
                .findFirst();
    }
}
