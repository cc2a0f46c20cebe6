package io.bactrian.cli.oss;

import io.bactrian.change.Result;
import io.bactrian.cli.options.Takes;
import io.bactrian.core.Failure;
import io.bactrian.oss.OssConfiguration;
import io.bactrian.oss.OssOperations;
import java.io.File;
import java.util.Map;
import picocli.CommandLine.Option;

/** A command that compares the files of a local folder with a bucket. */
@Takes(
        required = "folder",
        value = {"include", "exclude", "growing", "parallel"})
abstract class FolderCommand extends BucketCommand {
    @Option(
            names = {"--bucket", "--bucket-name"},
            required = true,
            paramLabel = "BUCKET",
            description = "The bucket's name. Required.")
    private String bucket = "";

    final Result send(OssOperations operation) throws Exception {
        OssConfiguration options = configured(new OssConfiguration());
        String source = options.getFolder();
        // An unset shell variable must not stand for the current folder.
        if (source == null || source.isBlank()) {
            throw Failure.missing(
                    "--folder (or --source) is missing or empty.", "Name the folder; the current one is \".\".");
        }
        options.setFolder(new File(source).getAbsolutePath());
        return send(operation, bucket, options, Map.of());
    }
}
