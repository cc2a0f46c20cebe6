package io.bactrian.oss.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.core.Json;
import io.bactrian.files.JsonLines;
import io.bactrian.files.PrivateFiles;
import io.bactrian.files.StateFile;
import io.bactrian.oss.plan.FileStamp;
import io.bactrian.oss.plan.StoredContent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The record of one upload in parts, from which a later run resumes it: a heading, and then a line for each part. */
public record PartLog(Path file, Heading heading, Map<Integer, StoredContent> parts) {
    private static final int VERSION = 1;

    public record Heading(
            int version, String path, String uploadId, FileStamp stamp, long partSize, String storageClass) {}

    private record Line(int version, int part, String etag, String crc64) {}

    public static PartLog begin(
            Path file, String path, FileStamp stamp, String uploadId, long partSize, String storageClass) {
        Heading heading = new Heading(VERSION, path, uploadId, stamp, partSize, storageClass);
        try {
            PrivateFiles.write(file, (Json.write(heading) + "\n").getBytes(UTF_8));
        } catch (IOException e) {
            throw Ledger.notWritable(e);
        }
        return new PartLog(file, heading, Map.of());
    }

    /** Nothing, if the file is absent or damaged. */
    public static Optional<PartLog> read(Path file) {
        try {
            List<JsonNode> lines = JsonLines.read(file);
            lines.forEach(
                    line -> StateFile.requireKnown(file, line.path("version").asLong(), VERSION));
            if (lines.isEmpty()
                    || lines.get(0).path("version").asInt() != VERSION
                    || lines.get(0).path("part_size").asLong() <= 0
                    || !Stream.of("path", "upload_id", "stamp", "storage_class").allMatch(lines.get(0)::hasNonNull)) {
                return Optional.empty();
            }
            Map<Integer, StoredContent> parts = new HashMap<>();
            for (JsonNode line : lines.subList(1, lines.size())) {
                parts.put(
                        line.path("part").asInt(),
                        new StoredContent(
                                line.path("etag").asText(),
                                Long.parseUnsignedLong(line.path("crc64").asText(), 16)));
            }
            return Optional.of(new PartLog(file, Json.MAPPER.treeToValue(lines.get(0), Heading.class), parts));
        } catch (IOException | NumberFormatException e) {
            return Optional.empty();
        }
    }

    public void add(int number, StoredContent part) {
        try {
            JsonLines.append(
                    file, List.of(Json.write(new Line(VERSION, number, part.etag(), Long.toHexString(part.crc())))));
        } catch (IOException e) {
            throw Ledger.notWritable(e);
        }
    }

    public void delete() {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw Ledger.notWritable(e);
        }
    }
}
