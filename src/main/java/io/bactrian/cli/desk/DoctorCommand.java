package io.bactrian.cli.desk;

import static java.util.Objects.requireNonNullElse;

import io.bactrian.change.Result;
import io.bactrian.cli.BaseCommand;
import io.bactrian.cli.Tables;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import io.bactrian.monitor.Diagnosable;
import io.bactrian.monitor.Finding;
import io.bactrian.runtime.CheckedRoute;
import io.bactrian.runtime.Validation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.camel.Endpoint;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "doctor",
        description = "Check each job that is switched on against its service, with reads only.",
        footer = {"", "Example:", "  bactrian doctor"})
public final class DoctorCommand extends BaseCommand {
    @Mixin
    private final SetupFlags files = new SetupFlags();

    @Option(names = "--write", description = "Also run the tests that write, and that remove what they wrote.")
    private boolean write;

    record Check(
            String route,
            String endpoint,
            String check,
            String status,
            String detail,
            @Nullable String remedy) {
        static Check of(CheckedRoute route, String endpoint, Finding finding) {
            String status = finding.level().name().toLowerCase(Locale.ROOT);
            return new Check(route.id(), endpoint, finding.check(), status, finding.detail(), finding.remedy());
        }
    }

    record Report(List<Check> checks) {}

    @Override
    protected Result execute() throws Exception {
        try (Validation validation = Validation.of(files.read(invocation()), dataDir())) {
            if (validation.failure().isPresent()) {
                return ValidationReport.resultOf(operation(), validation);
            }
            List<Check> checks =
                    validation.routes().stream().flatMap(this::examine).toList();
            List<Check> failed = checks.stream()
                    .filter(check -> check.status().equals("failed"))
                    .toList();
            if (failed.isEmpty()) {
                return Result.completed(operation(), new Report(checks));
            }
            Check first = failed.get(0);
            String message = failed.size() + " of " + checks.size() + " checks failed. Route " + first.route() + ": "
                    + first.detail();
            return Result.failed(
                            operation(),
                            new Failure(ErrorCode.ChecksFailed, message, requireNonNullElse(first.remedy(), "")))
                    .withData(new Report(checks));
        }
    }

    private Stream<Check> examine(CheckedRoute route) {
        // With a setting missing, an endpoint would try other credentials or another address than the user means.
        if (!route.obstacles().isEmpty()) {
            return route.obstacles().stream()
                    .map(obstacle -> Check.of(route, "", Finding.failed("settings", obstacle)))
                    .distinct();
        }
        return route.endpoints().stream()
                .distinct()
                .flatMap(endpoint -> findings(endpoint).stream()
                        .map(finding ->
                                Check.of(route, endpoint.getEndpointBaseUri().replaceFirst("://", ":"), finding)));
    }

    private List<Finding> findings(Endpoint endpoint) {
        try {
            return endpoint instanceof Diagnosable service ? service.diagnose(write) : List.of();
        } catch (RuntimeException e) {
            return List.of(Finding.failed("settings", Failure.from(e)));
        }
    }

    @Override
    protected String render(Result result) {
        if (result.data() == null || !result.data().has("checks")) {
            return ValidationReport.render(result);
        }
        Map<String, List<List<String>>> byEndpoint = new LinkedHashMap<>();
        for (Check check : Json.MAPPER.convertValue(result.data(), Report.class).checks()) {
            List<List<String>> rows =
                    byEndpoint.computeIfAbsent(check.route() + "  " + check.endpoint(), title -> new ArrayList<>());
            rows.add(List.of("", check.status(), check.check(), check.detail()));
            if (check.remedy() != null) {
                rows.add(List.of("", "", "", check.remedy()));
            }
        }
        return byEndpoint.isEmpty()
                ? "No job that uses a service is switched on."
                : byEndpoint.entrySet().stream()
                        .map(part -> Tables.printable(part.getKey().strip()) + "\n" + Tables.columns(part.getValue()))
                        .collect(Collectors.joining("\n\n"));
    }
}
