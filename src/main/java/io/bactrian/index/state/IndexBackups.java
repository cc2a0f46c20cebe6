package io.bactrian.index.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.cloud.ServiceAddress;
import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import io.bactrian.files.DataDir;
import io.bactrian.files.PrivateFiles;
import io.bactrian.files.StateFile;
import io.bactrian.files.UserDocument;
import io.bactrian.index.client.Logstore;
import io.bactrian.index.plan.DesiredIndex;
import io.bactrian.index.plan.IndexFormat;
import io.bactrian.index.plan.LiveIndex;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The saved indexes of one logstore: a file for each write, named after its time. Nothing here deletes one. */
public final class IndexBackups {
    private static final String LATEST = "latest";
    private static final int VERSION = 1;
    private static final String ENDING = ".json";
    private static final Pattern NAME = Pattern.compile("\\d{8}T\\d{6}\\.\\d{6}Z\\.json");
    private static final DateTimeFormatter ID = DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss.SSSSSS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    public record Saved(String id, String file) {}

    private final Logstore logstore;
    private final Path folder;

    public IndexBackups(DataDir data, Logstore logstore) {
        this.logstore = logstore;
        this.folder =
                data.backups().resolve("sls-index").resolve(logstore.project()).resolve(logstore.name());
    }

    /** The lock at which the writers that share this data folder take turns. */
    public Path lockFile() {
        return folder.resolve(".lock");
    }

    /** Saves what a read found, even that there was no index. The caller holds the lock. */
    public Saved save(LiveIndex live, String operation, ServiceAddress endpoint) throws IOException {
        Instant now = Instant.now();
        ObjectNode backup = Json.object()
                .put("version", VERSION)
                .put("time", now.truncatedTo(ChronoUnit.MILLIS).toString())
                .put("endpoint", endpoint.toString());
        backup.setAll(logstore.toJson());
        backup.put("operation", operation).set("index", live.reply());
        Optional<String> latest = ids().stream().findFirst();
        // A route that keeps trying a refused write would otherwise fill the folder with copies.
        if (latest.isPresent() && holds(latest.get(), backup)) {
            return saved(latest.get());
        }
        // Ids only grow, even if the clock is set back, so none is overwritten and the last is the latest.
        Instant next = latest.map(id -> Instant.from(ID.parse(id)).plus(1, ChronoUnit.MICROS))
                .orElse(now);
        String id = ID.format(next.isAfter(now) ? next : now);
        PrivateFiles.write(fileOf(id), IndexFormat.json(backup).getBytes(UTF_8));
        return saved(id);
    }

    private boolean holds(String id, JsonNode backup) {
        try {
            JsonNode earlier = read(id);
            return Stream.of("endpoint", "operation", "index")
                    .allMatch(part -> earlier.path(part).equals(backup.path(part)));
        } catch (Failure damaged) {
            return false;
        }
    }

    private Saved saved(String id) {
        return new Saved(id, fileOf(id).toString());
    }

    public Failure notWritable(IOException cause) {
        return new Failure(
                ErrorCode.BackupFailed,
                "Cannot back up the index of " + logstore + ": " + Failure.reason(cause) + ". Nothing was sent.",
                "Make " + folder + " writable, or choose another --data-dir.",
                cause);
    }

    /** A line for each backup, newest first. A damaged one hides no other. */
    public ArrayNode list() {
        ArrayNode list = Json.array();
        for (String id : ids()) {
            ObjectNode line = list.addObject().put("id", id);
            try {
                JsonNode backup = read(id);
                line.put("time", backup.path("time").asText())
                        .put("operation", backup.path("operation").asText())
                        .put("has_index", backup.path("index").isObject())
                        .put("fields", backup.path("index").path("keys").size())
                        .put("endpoint", backup.path("endpoint").asText());
            } catch (Failure e) {
                line.put("problem", e.getMessage());
            }
            line.put("file", fileOf(id).toString());
        }
        return list;
    }

    /**
     * The backup with this id, or the latest that was taken from this endpoint. It came from the service, so our idea of
     * the schema does not bind it.
     */
    public DesiredIndex desired(String wanted, ServiceAddress endpoint) {
        boolean latest = wanted.equals(LATEST);
        List<String> ids = ids();
        String id = ids.stream()
                .filter(known -> latest ? isFrom(endpoint, read(known)) : known.equals(wanted))
                .findFirst()
                .orElseThrow(() -> new Failure(
                        ErrorCode.BackupNotFound,
                        logstore + " has no backup " + (latest ? "from " + endpoint : "\"" + wanted + "\"") + " in "
                                + folder + ".",
                        "List the backups with restore-index and no --backup, and check the region and --data-dir."));
        JsonNode backup = read(id);
        JsonNode index = backup.path("index");
        if (!index.isObject()) {
            throw new Failure(
                    ErrorCode.BackupHoldsNoIndex,
                    "Backup " + id + " records that " + logstore + " had no index, and a restore never deletes one.",
                    "Choose another backup, or use delete-index.");
        }
        List<String> warnings = new ArrayList<>();
        if (!isFrom(endpoint, backup)) {
            warnings.add("Backup " + id + " was taken from "
                    + backup.path("endpoint").asText() + ", not from " + endpoint + ".");
        } else if (latest && !id.equals(ids.get(0))) {
            warnings.add("Backup " + id + " is the latest from " + endpoint + ". Later ones are from other endpoints.");
        }
        return new DesiredIndex(
                "backup " + id, new LiveIndex(index, null).settings(), DesiredIndex.Mode.RESTORE, warnings);
    }

    private static boolean isFrom(ServiceAddress endpoint, JsonNode backup) {
        return placeOf(endpoint.toString())
                .equals(placeOf(backup.path("endpoint").asText()));
    }

    /** A region is the same place over HTTP and HTTPS, and from inside the cloud. */
    static String placeOf(String endpoint) {
        return endpoint.toLowerCase(Locale.ROOT).replaceAll("^https?://|:(80|443)$|-intranet(?=\\.log\\.)", "");
    }

    private JsonNode read(String id) {
        JsonNode backup = UserDocument.read(fileOf(id)).root();
        StateFile.requireKnown(fileOf(id), backup.path("version").asLong(), VERSION);
        if (backup.path("version").asInt() != VERSION) {
            throw new Failure(
                    ErrorCode.UnsupportedVersion,
                    fileOf(id) + " is not a backup of version " + VERSION + ".",
                    "Use the release of Bactrian that wrote it.");
        }
        return backup;
    }

    private List<String> ids() {
        if (Files.notExists(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(NAME.asMatchPredicate())
                    .map(name -> name.substring(0, name.length() - ENDING.length()))
                    .sorted(Comparator.reverseOrder())
                    .toList();
        } catch (IOException e) {
            throw new Failure(
                    ErrorCode.UnreadableFile,
                    "Cannot list the backups: " + Failure.reason(e) + ".",
                    "Check --data-dir and its permissions.",
                    e);
        }
    }

    private Path fileOf(String id) {
        return folder.resolve(id + ENDING);
    }
}
