package io.bactrian.cli.oss;

import io.bactrian.core.Failure;
import io.bactrian.oss.OssConfiguration;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which local files go with which bucket. */
final class FolderFlags {
    @Option(
            names = {"--source", "--local-source-path"},
            required = true,
            paramLabel = "DIR",
            description = "The local folder.")
    private String source = "";

    @Option(
            names = {"--bucket", "--bucket-name"},
            required = true,
            paramLabel = "BUCKET",
            description = "The bucket's name.")
    private String bucket = "";

    @Option(
            names = "--include",
            paramLabel = "PATTERN",
            description = "Count only files that match, such as '*.log'. Repeatable.")
    private List<String> includes = new ArrayList<>();

    @Option(
            names = "--exclude",
            paramLabel = "PATTERN",
            description = "Leave out files and folders that match. Repeatable.")
    private List<String> excludes = new ArrayList<>();

    @Option(
            names = "--growing",
            paramLabel = "PATTERN",
            description = "Files that are only appended to: each counts up to its present length. Repeatable.")
    private List<String> growing = new ArrayList<>();

    @Option(names = "--parallel", paramLabel = "N", description = "Files in work at once. Default: 64.")
    private @Nullable Integer parallel;

    String bucket() {
        return bucket;
    }

    OssConfiguration options() {
        // An unset shell variable must not stand for the current folder.
        if (source.isBlank()) {
            throw Failure.missing("--source is empty.", "Name the folder; the current one is \".\".");
        }
        OssConfiguration options = new OssConfiguration();
        options.setSource(new File(source).getAbsolutePath());
        options.setInclude(includes.isEmpty() ? null : String.join(",", includes));
        options.setExclude(excludes.isEmpty() ? null : String.join(",", excludes));
        options.setGrowing(growing.isEmpty() ? null : String.join(",", growing));
        Optional.ofNullable(parallel).ifPresent(options::setParallel);
        return options;
    }
}
