package io.bactrian.rules;

import io.bactrian.core.Failure;
import io.bactrian.logs.Destination;
import io.bactrian.rules.engine.RuleSet;
import io.bactrian.rules.file.RuleFile;
import io.bactrian.rules.file.RuleFiles;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.camel.Category;
import org.apache.camel.Consumer;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.UriEndpoint;
import org.apache.camel.spi.UriPath;
import org.apache.camel.support.DefaultEndpoint;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs rules on a pull, a list of maps or a map, and makes the logs that are left the new body. */
@UriEndpoint(
        firstVersion = "0.1.0",
        scheme = RulesEndpoint.SCHEME,
        title = "Log Rules",
        syntax = "log-rules:files",
        producerOnly = true,
        remote = false,
        category = Category.TRANSFORMATION)
public class RulesEndpoint extends DefaultEndpoint implements Destination {
    static final String SCHEME = "log-rules";

    private static final Logger LOG = LoggerFactory.getLogger(RulesEndpoint.class);

    @UriPath(description = "A rule file in YAML or JSON, or builtin:alibaba-cloud. Several, with commas, run in order.")
    @Metadata(required = true)
    private final String files;

    private List<RuleFile> lastGood;

    /** Reads the files, so that a fault in one is reported when the route is loaded. */
    RulesEndpoint(String uri, RulesComponent component, String files) {
        super(uri, component);
        this.files = files;
        lastGood = read(files);
    }

    private static List<RuleFile> read(String files) {
        List<RuleFile> read = RuleFiles.read(files);
        RuleFiles.join(read);
        return read;
    }

    @Override
    public Producer createProducer() {
        return new RulesProducer(this);
    }

    @Override
    public Consumer createConsumer(Processor processor) {
        throw Failure.invalid("log-rules only changes logs.", "Use it in to, not in from.");
    }

    /** The rules as the files have them now. After a broken edit, the last ones that could be read. */
    synchronized RuleSet currentRules() {
        try {
            lastGood = read(files);
        } catch (Failure e) {
            LOG.error("The rules that were read before stay in force. {}", e.explain());
        }
        lastGood.forEach(file -> file.warnings().forEach(warning -> LOG.warn("{}", warning)));
        return RuleFiles.join(lastGood);
    }

    /** The rules themselves, so that members of a group may keep their files in different places. */
    @Override
    public synchronized String destination() {
        return lastGood.stream().map(RuleFile::written).collect(Collectors.joining());
    }

    public String getFiles() {
        return files;
    }
}
