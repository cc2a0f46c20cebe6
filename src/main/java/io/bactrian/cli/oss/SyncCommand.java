package io.bactrian.cli.oss;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.change.Result;
import io.bactrian.cli.options.Flag;
import io.bactrian.cli.options.Takes;
import io.bactrian.oss.OssOperations;
import java.util.List;
import picocli.CommandLine.Command;

@Command(
        name = "sync",
        description = "Upload the files that the bucket lacks or has in another version. Nothing is deleted.",
        footer = {
            "",
            "Example:",
            "  bactrian oss sync --folder /var/log/app --bucket my-backups --prefix app \\",
            "    --region cn-hangzhou --max-age 7d --exclude '*.tmp'"
        })
@Takes({"maxAge", "update", "checksum", "dryRun", "createBucket", "bandwidth", "storageClass", "partSize"})
@Flag(
        option = "update",
        names = {"--update", "-u"})
final class SyncCommand extends FolderCommand {
    @Override
    protected Result execute() throws Exception {
        return send(OssOperations.sync);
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
