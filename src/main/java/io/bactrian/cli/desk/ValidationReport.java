package io.bactrian.cli.desk;

import static java.util.Objects.requireNonNullElse;

import io.bactrian.change.Result;
import io.bactrian.cli.Tables;
import io.bactrian.core.Json;
import io.bactrian.runtime.CheckedRoute;
import io.bactrian.runtime.Problem;
import io.bactrian.runtime.Validation;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What {@code validate} prints, and what {@code run} and {@code doctor} print when they go no further. */
record ValidationReport(List<RouteLine> routes, List<Problem> problems) {
    private static final int TIMES_SHOWN = 3;

    record RouteLine(
            String id,
            String source,
            @Nullable String schedule,
            @Nullable String timeZone,
            @Nullable List<String> nextRuns) {}

    static Result resultOf(String operation, Validation validation) {
        ValidationReport report = new ValidationReport(
                validation.routes().stream().map(ValidationReport::lineOf).toList(), validation.problems());
        return validation
                .failure()
                .map(failure -> Result.failed(operation, failure).withData(report))
                .orElseGet(() -> Result.completed(operation, report));
    }

    private static RouteLine lineOf(CheckedRoute route) {
        return route.timetable()
                .map(timetable -> new RouteLine(
                        route.id(),
                        route.place(),
                        timetable.expression(),
                        timetable.zone().getId(),
                        timetable.next(Instant.now(), TIMES_SHOWN).stream()
                                .map(DateTimeFormatter.ISO_OFFSET_DATE_TIME::format)
                                .toList()))
                .orElseGet(() -> new RouteLine(route.id(), route.place(), null, null, null));
    }

    /** The text for a person, or none if the result holds no such report. */
    static String render(Result result) {
        if (result.data() == null || !result.data().has("problems")) {
            return "";
        }
        ValidationReport report = Json.MAPPER.convertValue(result.data(), ValidationReport.class);
        String problems = report.problems.stream()
                .map(problem -> Tables.printable(problem.toString()))
                .collect(Collectors.joining("\n"));
        return ((result.success() ? report.routeTable() : "") + "\n\n" + problems).strip();
    }

    private String routeTable() {
        if (routes.isEmpty()) {
            return "No route is switched on.";
        }
        List<List<String>> rows = new ArrayList<>(List.of(List.of("ROUTE", "SOURCE", "SCHEDULE", "NEXT RUNS")));
        for (RouteLine route : routes) {
            List<String> times = requireNonNullElse(route.nextRuns, List.of());
            String schedule = route.schedule == null ? "-" : route.schedule + " (" + route.timeZone + ")";
            rows.add(List.of(route.id, route.source, schedule, times.isEmpty() ? "-" : times.get(0)));
            times.stream().skip(1).forEach(time -> rows.add(List.of("", "", "", time)));
        }
        return Tables.columns(rows);
    }
}
