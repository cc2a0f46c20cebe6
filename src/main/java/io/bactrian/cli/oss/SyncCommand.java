package io.bactrian.cli.oss;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.change.Result;
import io.bactrian.oss.OssConfiguration;
import io.bactrian.oss.OssOperations;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "sync",
        description = "Upload the files that the bucket lacks or holds in another version. Nothing is deleted.",
        footer = {
            "",
            "Example:",
            "  bactrian oss sync --source /var/log/app --bucket my-backups --prefix app \\",
            "    --region cn-hangzhou --max-age 7d --exclude '*.tmp'"
        })
final class SyncCommand extends BucketCommand {
    @Mixin
    private FolderFlags folder = new FolderFlags();

    @Option(
            names = "--max-age",
            paramLabel = "AGE",
            description = "Upload only files modified within 7d, 12h or 30m, or new since the last run. Default: all.")
    private @Nullable String maxAge;

    @Option(
            names = {"-u", "--update"},
            description = "Keep an object that is newer than its file and that someone else wrote.")
    private boolean update;

    @Option(names = "--checksum", description = "Compare the content of every file, even if it looks untouched.")
    private boolean checksum;

    @Option(names = "--dry-run", description = "Show what would be uploaded.")
    private boolean dryRun;

    @Option(names = "--create-bucket", description = "Create the bucket, private, if it is absent.")
    private boolean createBucket;

    @Option(names = "--bandwidth", paramLabel = "BYTES", description = "Most bytes a second, such as 500K or 10M.")
    private @Nullable String bandwidth;

    @Option(
            names = "--storage-class",
            paramLabel = "CLASS",
            description = "Standard, IA, Archive, ColdArchive or DeepColdArchive. Default: the bucket's.")
    private @Nullable String storageClass;

    @Option(
            names = "--part-size",
            paramLabel = "BYTES",
            description = "Larger files go in parts of this size. Default: 16M.")
    private @Nullable String partSize;

    @Override
    protected Result execute() throws Exception {
        OssConfiguration options = folder.options();
        options.setMaxAge(maxAge);
        options.setChecksum(checksum);
        options.setUpdate(update);
        options.setDryRun(dryRun);
        options.setCreateBucket(createBucket);
        options.setBandwidth(bandwidth);
        options.setStorageClass(storageClass);
        Optional.ofNullable(partSize).ifPresent(options::setPartSize);
        return send(OssOperations.sync, folder.bucket(), options, Map.of());
    }

    @Override
    protected String render(Result result) {
        JsonNode data = result.data();
        if (data == null) {
            return "";
        }
        String counts = report(
                data,
                List.of("plan", "overwrites", "skips", "failures"),
                List.of(
                        "planned",
                        "planned_bytes",
                        "uploaded",
                        "uploaded_bytes",
                        "unchanged",
                        "skipped",
                        "failed",
                        "excluded",
                        "modified_since"));
        String bucket = data.at("/bucket/created").asBoolean()
                ? "Created the private bucket. "
                : data.at("/bucket/exists").asBoolean() ? "" : "The bucket would be created. ";
        return counts + "\n\n" + bucket + data.path("advice").asText();
    }
}
