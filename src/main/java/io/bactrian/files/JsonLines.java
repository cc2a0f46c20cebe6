package io.bactrian.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.core.Json;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;

/** Files of one JSON object a line, which several processes may append to. */
public final class JsonLines {
    private JsonLines() {}

    /** Appends lines and syncs them. A line that a crash tore is closed first, so it harms no other. */
    public static void append(Path file, List<String> lines) throws IOException {
        FolderLock lock = lock(PrivateFiles.folderOf(file));
        try (lock;
                FileChannel channel = PrivateFiles.open(file, StandardOpenOption.READ)) {
            long size = channel.size();
            ByteBuffer last = ByteBuffer.allocate(1);
            boolean torn = size > 0 && channel.read(last, size - 1) == 1 && last.get(0) != '\n';
            channel.position(size);
            PrivateFiles.writeFully(channel, ((torn ? "\n" : "") + String.join("\n", lines) + "\n").getBytes(UTF_8));
            channel.force(true);
            if (size == 0) {
                PrivateFiles.syncFolder(PrivateFiles.folderOf(file));
            }
        }
    }

    /** The lock that appenders to this folder take. Hold it to rename or rewrite one of its files. */
    public static FolderLock lock(Path folder) throws IOException {
        return FolderLock.acquire(folder.resolve(".lock"));
    }

    /** The folder's files in name order; none if it does not exist. */
    public static List<Path> files(Path folder) throws IOException {
        if (Files.notExists(folder)) {
            return List.of();
        }
        try (Stream<Path> all = Files.list(folder)) {
            return all.filter(file -> file.toString().endsWith(".jsonl"))
                    .sorted()
                    .toList();
        }
    }

    /** A reader that survives a line torn in the middle of a character. */
    public static BufferedReader reader(Path file) throws IOException {
        return new BufferedReader(new InputStreamReader(Files.newInputStream(file), UTF_8));
    }

    /** Every whole object in a file. */
    public static List<JsonNode> read(Path file) throws IOException {
        try (BufferedReader reader = reader(file)) {
            return reader.lines()
                    .flatMap(line -> Json.tryParse(line).stream())
                    .filter(JsonNode::isObject)
                    .toList();
        }
    }
}
