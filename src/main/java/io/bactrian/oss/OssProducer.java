package io.bactrian.oss;

import io.bactrian.change.JobProducer;
import io.bactrian.change.Journal;
import io.bactrian.change.Result;
import io.bactrian.core.Failure;
import io.bactrian.files.DataDir;
import io.bactrian.monitor.JobBoard;
import io.bactrian.monitor.Progress;
import java.util.Map;
import java.util.Optional;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;

/** Runs one operation for each message. */
final class OssProducer extends JobProducer {
    private final OssEndpoint endpoint;

    OssProducer(OssEndpoint endpoint) {
        super(endpoint, OssConstants.SCHEME);
        this.endpoint = endpoint;
    }

    @Override
    protected String operation(Exchange exchange) {
        return header(exchange, OssConstants.OPERATION)
                .orElse(endpoint.getConfiguration().getOperation().name());
    }

    @Override
    protected Result run(Exchange exchange) {
        OssOperations operation = Rules.operation(operation(exchange));
        Settings settings = settings(exchange);
        if (operation != OssOperations.listBuckets) {
            settings.target().requireBucket();
        }
        CamelContext context = exchange.getContext();
        OssFigures figures = new OssFigures(JobBoard.jobOf(exchange));
        OssComponent component = (OssComponent) endpoint.getComponent();
        Halt halt = new Halt(() -> context.isStopping() || component.isStoppingOrStopped() || isStoppingOrStopped());
        try (OssClient client = new OssClient(endpoint.access(), settings, halt, figures::retried)) {
            Run run = new Run(settings, client, DataDir.of(context), Progress.of(context), halt);
            return switch (operation) {
                case sync -> figures.ended(sync(run, Journal.of(exchange), figures));
                case verify -> new Verification(run).run();
                case ensureBucket -> new Buckets(client, settings).ensure(Journal.of(exchange));
                case listBuckets -> Result.completed(operation.name(), Map.of("buckets", client.buckets("")));
                case list ->
                    Listing.show(
                            client,
                            settings,
                            header(exchange, OssConstants.START_AFTER).orElse(""));
            };
        }
    }

    private static Result sync(Run run, Journal journal, OssFigures figures) {
        Settings settings = run.settings();
        try {
            SourceFolder.requireApartFrom(run.data(), settings);
            Sync sync = new Sync(run, figures);
            return settings.dryRun()
                    ? sync.run()
                    : journal.attempt("sync", settings.target().uri(), null, sync::run);
        } catch (Failure e) {
            return Result.failed("sync", e);
        }
    }

    private Settings settings(Exchange exchange) {
        OssConfiguration options = endpoint.getConfiguration().copy();
        header(exchange, OssConstants.SOURCE).ifPresent(options::setSource);
        header(exchange, OssConstants.MAX_AGE).ifPresent(options::setMaxAge);
        header(exchange, OssConstants.DRY_RUN).filter(Rules::dryRun).ifPresent(yes -> options.setDryRun(true));
        return endpoint.settings(options, header(exchange, OssConstants.PREFIX).orElse(endpoint.getPrefix()));
    }

    private static Optional<String> header(Exchange exchange, String name) {
        return Optional.ofNullable(exchange.getMessage().getHeader(name)).map(Object::toString);
    }
}
