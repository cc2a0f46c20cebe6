package io.bactrian.rules;

import io.bactrian.core.Failure;
import io.bactrian.logs.Destination;
import io.bactrian.rules.engine.RuleSet;
import io.bactrian.rules.file.RuleFile;
import io.bactrian.rules.file.RuleFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.camel.Category;
import org.apache.camel.Consumer;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.UriEndpoint;
import org.apache.camel.spi.UriPath;
import org.apache.camel.support.DefaultEndpoint;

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

    private record Loaded(List<RuleFile> files, RuleSet rules) {
        static Loaded from(String list) {
            List<RuleFile> files = RuleFiles.read(list);
            return new Loaded(files, RuleFiles.join(files));
        }
    }

    @UriPath(
            description = "A rule file in YAML or JSON, or builtin:alibaba-cloud. Several, with commas, run in order."
                    + " For names that a URI cannot contain, bean:NAME takes them from the registry.")
    @Metadata(required = true)
    private final String files;

    private volatile Loaded loaded;

    /** Reads the files, so that a fault in one is reported when the route is loaded. */
    RulesEndpoint(String uri, RulesComponent component, String files) {
        super(uri, component);
        this.files = files;
        loaded = Loaded.from(files);
    }

    @Override
    public Producer createProducer() {
        return new RulesProducer(this);
    }

    @Override
    public Consumer createConsumer(Processor processor) {
        throw Failure.invalid("log-rules only changes logs.", "Use it in to, not in from.");
    }

    RuleSet rules() {
        return loaded.rules();
    }

    /** Reads the files again, for the next body. If one has a fault, it throws and the rules stay as they are. */
    public void reload() {
        loaded = Loaded.from(files);
    }

    /** The user's rule files, and the key files that they name. */
    public List<Path> sources() {
        return Stream.concat(
                        RuleFiles.paths(files).stream(),
                        loaded.files().stream().flatMap(file -> file.keyFiles().stream()))
                .toList();
    }

    /** What is allowed in the files, but is probably not meant. */
    public List<String> warnings() {
        return loaded.files().stream().flatMap(file -> file.warnings().stream()).toList();
    }

    /** The rules themselves, so that members of a group may keep their files in different places. */
    @Override
    public String destination() {
        return loaded.files().stream().map(RuleFile::written).collect(Collectors.joining());
    }

    public String getFiles() {
        return files;
    }
}
