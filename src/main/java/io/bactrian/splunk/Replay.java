package io.bactrian.splunk;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import io.bactrian.files.FolderLock;
import io.bactrian.files.JsonLines;
import io.bactrian.files.PrivateFiles;
import io.bactrian.logs.bytes.JsonBuffer;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One pass over the dead letters. Each goes in a request of its own, since their indexes may differ. */
final class Replay {
    private record Sent(UUID fingerprint, CompletableFuture<Void> receipt) {}

    private final Collectors collectors;
    private final HecConfiguration options;
    private final Predicate<DeadLetter> selected;
    private final Batch batch = new Batch();
    private long accepted;
    private long kept;
    private @Nullable Failure lastRefusal;
    private @Nullable Failure stop;

    Replay(Collectors collectors, HecConfiguration options, Predicate<DeadLetter> selected) {
        this.collectors = collectors;
        this.options = options;
        this.selected = selected;
    }

    void resend(Path file) throws IOException {
        List<Sent> sent = new ArrayList<>();
        long letters = 0;
        try (BufferedReader lines = JsonLines.reader(file)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                Optional<DeadLetter> letter = DeadLetter.parse(line).filter(selected);
                letters += letter.isPresent() ? 1 : 0;
                Optional<CompletableFuture<Void>> receipt =
                        letter.filter(any -> stop == null).flatMap(this::send);
                if (receipt.isPresent()) {
                    sent.add(new Sent(fingerprint(line), receipt.get()));
                }
            }
        }
        sent.removeIf(letter -> !isConfirmed(letter.receipt()));
        if (!sent.isEmpty()) {
            remove(file, sent.stream().map(Sent::fingerprint).collect(toSet()));
        }
        accepted += sent.size();
        kept += letters - sent.size();
    }

    private Optional<CompletableFuture<Void>> send(DeadLetter letter) {
        for (int attempt = 1; ; attempt++) {
            Iterator<String> envelope = List.of(letter.envelope()).iterator();
            Transmission transmission = new Transmission(collectors, options);
            try {
                transmission.send(out -> writeNext(envelope, out), batch, Optional.empty(), new RefusalsFail());
                return Optional.of(
                        CompletableFuture.allOf(transmission.receipts().toArray(CompletableFuture<?>[]::new)));
            } catch (Failure e) {
                if (e.code().equals("SplunkRefusedEvent") || e.code().equals("SplunkRefusedIndex")) {
                    lastRefusal = e;
                    return Optional.empty();
                }
                if (attempt == collectors.all().size()) {
                    stop = e;
                    return Optional.empty();
                }
            }
        }
    }

    private static boolean writeNext(Iterator<String> envelopes, JsonBuffer out) {
        boolean any = envelopes.hasNext();
        if (any) {
            out.writeText(envelopes.next());
        }
        return any;
    }

    private boolean isConfirmed(CompletableFuture<Void> receipt) {
        try {
            Transmission.await(receipt);
            return true;
        } catch (Failure e) {
            stop = e;
            return false;
        }
    }

    /** Lines are known by their text: one that is read before its end is written would shift the numbers of the rest. */
    private static UUID fingerprint(String line) {
        return UUID.nameUUIDFromBytes(line.getBytes(StandardCharsets.UTF_8));
    }

    private static void remove(Path file, Set<UUID> fingerprints) throws IOException {
        FolderLock lock = JsonLines.lock(requireNonNull(file.getParent()));
        try (lock) {
            // One character for each byte, so that what stays is not changed, even a torn line.
            PrivateFiles.write(file, out -> {
                try (BufferedReader lines = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
                    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                        String text = new String(line.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
                        if (!fingerprints.contains(fingerprint(text))) {
                            out.write((line + "\n").getBytes(StandardCharsets.ISO_8859_1));
                        }
                    }
                }
            });
            if (Files.size(file) == 0) {
                Files.delete(file);
            }
        }
    }

    Result result() {
        ObjectNode data = Json.object().put("accepted", accepted).put("kept", kept);
        Failure failure = stop != null ? stop : lastRefusal;
        if (failure == null) {
            return Result.of("replay", accepted == 0 ? Status.UNCHANGED : Status.COMPLETED)
                    .withData(data);
        }
        return Result.of("replay", accepted == 0 ? Status.FAILED : Status.INCOMPLETE)
                .withData(data)
                .withError(failure);
    }

    private static final class RefusalsFail implements Transmission.Listener {
        @Override
        public void accepted(int events, int bytes) {}

        @Override
        public void refused(String envelope, HecReply reply, Collector collector) {
            throw new Failure(
                    "SplunkRefusedEvent",
                    "Splunk refused a dead letter again (" + reply + "). It is kept.",
                    "Correct its envelope in the file, or the limit in Splunk, and replay again.");
        }
    }
}
