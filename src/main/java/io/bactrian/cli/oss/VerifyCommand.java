package io.bactrian.cli.oss;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.change.Result;
import io.bactrian.oss.OssOperations;
import java.util.List;
import picocli.CommandLine.Command;

@Command(
        name = "verify",
        description = "Compare the content of every file with the bucket, and name each difference.",
        footer = {
            "",
            "Example:",
            "  bactrian oss verify --folder /var/log/app --bucket my-backups --prefix app \\",
            "    --region cn-hangzhou"
        })
final class VerifyCommand extends FolderCommand {
    @Override
    protected Result execute() throws Exception {
        return send(OssOperations.verify);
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
