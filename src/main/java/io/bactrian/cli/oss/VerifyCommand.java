package io.bactrian.cli.oss;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.change.Result;
import io.bactrian.oss.OssOperations;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "verify",
        description = "Compare the content of every file with the bucket, and name each difference.",
        footer = {
            "",
            "Example:",
            "  bactrian oss verify --source /var/log/app --bucket my-backups --prefix app \\",
            "    --region cn-hangzhou"
        })
final class VerifyCommand extends BucketCommand {
    @Mixin
    private FolderFlags folder = new FolderFlags();

    @Override
    protected Result execute() throws Exception {
        return send(OssOperations.verify, folder.bucket(), folder.options(), Map.of());
    }

    @Override
    protected String render(Result result) {
        JsonNode data = result.data();
        return data == null
                ? ""
                : report(
                                data,
                                List.of("extras", "skips", "differences"),
                                List.of("equal", "different", "skipped", "only_in_bucket"))
                        + "\n\n" + data.at("/warnings/0").asText();
    }
}
