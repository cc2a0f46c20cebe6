package io.bactrian.runtime.config;

import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.core.Secrets;
import io.bactrian.files.Place;
import io.bactrian.runtime.Problem;
import io.bactrian.runtime.Problem.Severity;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.camel.NoSuchLanguageException;

/** Gathers faults, so that one pass reports them all. */
public final class Problems {
    private final Set<Problem> found = new LinkedHashSet<>();
    private final Set<String> unreadFiles = new HashSet<>();
    private int errorsRaised;

    public void error(Place place, String message, String remedy) {
        add(new Problem(Severity.ERROR, place.file(), place.line(), message, remedy));
    }

    public void error(Place place, Throwable error) {
        Failure failure = explain(error);
        error(place, failure.getMessage(), failure.remedy());
    }

    public void warning(Place place, String message, String remedy) {
        add(new Problem(Severity.WARNING, place.file(), place.line(), message, remedy));
    }

    public void add(Problem problem) {
        errorsRaised += problem.severity() == Severity.ERROR ? 1 : 0;
        found.add(problem);
    }

    /** What a file that could not be read would have set is missing elsewhere, so its fault is listed first. */
    public void addUnread(Problem problem) {
        unreadFiles.add(problem.file());
        add(problem);
    }

    /** Runs a check, and says whether it raised no error. */
    public boolean passes(Runnable check) {
        int before = errorsRaised;
        check.run();
        return errorsRaised == before;
    }

    /** In file order. A secret may come to light after a message that quotes it, so they are masked last. */
    public List<Problem> list() {
        return found.stream()
                .map(problem -> new Problem(
                        problem.severity(),
                        problem.file(),
                        problem.line(),
                        Secrets.redact(problem.message()),
                        Secrets.redact(problem.remedy())))
                .sorted(Comparator.comparing((Problem problem) -> !unreadFiles.contains(problem.file()))
                        .thenComparing(Problem::file)
                        .thenComparingInt(Problem::line))
                .toList();
    }

    /** The errors as one failure, if there are any. */
    public Optional<Failure> failure() {
        List<Problem> errors = list().stream()
                .filter(problem -> problem.severity() == Severity.ERROR)
                .toList();
        return errors.stream()
                .findFirst()
                .map(first -> new Failure(
                        ErrorCode.InvalidConfiguration,
                        first.place() + ": " + first.message()
                                + (errors.size() > 1 ? " (" + errors.size() + " errors in all)" : ""),
                        first.remedy().isEmpty() ? "Correct it, and check with `bactrian validate`." : first.remedy()));
    }

    /** Our own failure among the causes, or else the first line of what Camel said. */
    public static Failure explain(Throwable error) {
        Failure failure = Failure.from(error);
        if (!failure.is(ErrorCode.UnexpectedError)) {
            return failure;
        }
        Throwable cause = Failure.causes(error).reduce(error, (outer, inner) -> inner);
        Optional<Failure> missing = cause instanceof NoSuchLanguageException unknown
                ? Extensions.missingLanguage(unknown.getLanguage())
                : Optional.empty();
        if (missing.isPresent()) {
            return missing.get();
        }
        String reason = failure.getMessage().lines().findFirst().orElse("").strip();
        boolean noClass = cause instanceof ClassNotFoundException;
        String message = noClass ? "There is no class " + reason : reason;
        String remedy = noClass ? "Check its name, or put its jar in ext/." : "";
        return new Failure(ErrorCode.InvalidRoute, Failure.sentence(message), remedy, error);
    }
}
