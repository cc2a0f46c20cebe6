package io.bactrian.cli.desk;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.cli.BaseCommand;
import io.bactrian.cli.Tables;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import io.bactrian.runtime.Bundled;
import io.bactrian.runtime.SourceFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "init",
        description =
                "Write a properties file, an example of each job, switched off, and schemas for editors. Nothing is overwritten.",
        footer = {"", "Example:", "  bactrian init my-routes"})
public final class InitCommand extends BaseCommand {
    @Parameters(
            paramLabel = "DIR",
            arity = "0..1",
            description = "The folder, which is made if it is missing. Default: this one.")
    private Path folder = Path.of(".");

    @Override
    protected Result execute() throws IOException {
        List<String> written = new ArrayList<>();
        List<String> kept = new ArrayList<>();
        List<SourceFile> files = new ArrayList<>(Bundled.filesUnder("starter"));
        files.add(RouteSchema.generate());
        for (SourceFile starter : files) {
            (create(folder.resolve(starter.name()), starter.text()) ? written : kept).add(starter.name());
        }
        ObjectNode data = Json.object().put("folder", folder.toString());
        data.set("written", Json.tree(written));
        data.set("kept", Json.tree(kept));
        return Result.of(operation(), written.isEmpty() ? Status.UNCHANGED : Status.COMPLETED)
                .withData(data);
    }

    private static boolean create(Path file, String text) {
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            return false;
        }
        try {
            Files.createDirectories(file.toAbsolutePath().getParent());
            Files.writeString(file, text, StandardOpenOption.CREATE_NEW);
            return true;
        } catch (IOException e) {
            throw new Failure(
                    ErrorCode.UnwritableFolder,
                    "Cannot write " + Failure.reason(e) + ".",
                    "Name a folder that you may write to.",
                    e);
        }
    }

    @Override
    protected String render(Result result) {
        JsonNode data = result.data();
        if (data == null) {
            return "";
        }
        List<List<String>> rows = new ArrayList<>();
        for (String outcome : List.of("written", "kept")) {
            data.path(outcome)
                    .forEach(name -> rows.add(List.of(
                            outcome, folder.resolve(name.asText()).normalize().toString())));
        }
        return Tables.columns(rows)
                + "\n\nSwitch on a job in routes/. Then, from that folder: bactrian validate, bactrian doctor, bactrian run.";
    }
}
