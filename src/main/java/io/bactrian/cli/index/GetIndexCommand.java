package io.bactrian.cli.index;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.change.Result;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.index.IndexOperations;
import io.bactrian.index.IndexText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "get-index",
        description = "Show the index of a logstore, or save it as a file.",
        footer = {
            "",
            "Example:",
            "  bactrian sls get-index --file indexes/shop/access.yaml \\",
            IndexCommand.EXAMPLE_TARGET
        })
final class GetIndexCommand extends IndexCommand {
    @Option(
            names = "--file",
            paramLabel = "FILE",
            description = "Save the index here, as YAML if the name ends in .yaml or .yml.")
    private @Nullable Path file;

    GetIndexCommand() {
        super(IndexOperations.get);
    }

    @Override
    protected Result execute() throws Exception {
        Result result = super.execute();
        if (file == null || !(result.data() instanceof ObjectNode data)) {
            return result;
        }
        try {
            save(file, IndexText.forFile(file.toString(), data.path("index")));
        } catch (IOException e) {
            throw new Failure(
                    ErrorCode.UnwritableFile,
                    "Cannot save " + file + ": " + Failure.reason(e) + ".",
                    "Check the path and its permissions.",
                    e);
        }
        return result.withData(data.put("file", file.toString()));
    }

    /** Replaces the file in one step, so that a route that watches it never sees a part. */
    private static void save(Path file, String text) throws IOException {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new IOException("it is not a regular file");
        }
        Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
        Path folder = requireNonNull(target.getParent());
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        Path temporary = folder.resolve("." + UUID.randomUUID() + ".tmp");
        try {
            Files.move(Files.write(temporary, text.getBytes(UTF_8)), target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(temporary);
        }
    }

    @Override
    protected String render(Result result) {
        if (result.data() == null) {
            return "";
        }
        return file != null
                ? "Saved " + file
                : IndexText.forFile("index.yaml", result.data().path("index"));
    }
}
