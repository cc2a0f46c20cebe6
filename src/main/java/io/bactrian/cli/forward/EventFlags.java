package io.bactrian.cli.forward;

import io.bactrian.splunk.HecConfiguration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What events look like in Splunk, and where refused ones go. */
final class EventFlags {
    @Option(names = "--index", paramLabel = "NAME", description = "The Splunk index. Default: the token's.")
    private @Nullable String index;

    @Option(names = "--source", paramLabel = "TEXT", description = "The Splunk source.")
    private @Nullable String source;

    @Option(names = "--sourcetype", paramLabel = "TEXT", description = "The Splunk sourcetype.")
    private @Nullable String sourcetype;

    @Option(names = "--host", paramLabel = "TEXT", description = "The Splunk host.")
    private @Nullable String host;

    @Option(names = "--indexed-fields", paramLabel = "A,B", description = "Fields to index too, or * for all.")
    private @Nullable String indexedFields;

    @Option(names = "--unfold", paramLabel = "A,B", description = "Fields whose JSON text is embedded as JSON.")
    private @Nullable String unfold;

    @Option(names = "--event-id", description = "Add __event_id__, the same on every redelivery.")
    private boolean eventId;

    @Option(
            names = "--batch-size",
            paramLabel = "BYTES",
            description = "Bytes in one request. Default and limit: 1000000.")
    private @Nullable Integer batchSize;

    @Option(
            names = "--dead-letter-uri",
            paramLabel = "URI",
            description = "A Camel endpoint for refused events. Default: files in the data folder.")
    private @Nullable String deadLetterUri;

    void applyTo(HecConfiguration options) {
        options.setIndex(index);
        options.setSource(source);
        options.setSourcetype(sourcetype);
        options.setHost(host);
        options.setIndexedFields(indexedFields);
        options.setUnfold(unfold);
        options.setEventId(eventId);
        Optional.ofNullable(batchSize).ifPresent(options::setBatchSize);
        Optional.ofNullable(deadLetterUri).ifPresent(options::setDeadLetterUri);
    }
}
