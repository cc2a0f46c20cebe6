package io.bactrian.oss.client;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.bactrian.oss.plan.ObjectKeys;
import io.bactrian.oss.plan.RemoteObject;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Looks ascending keys up in the bucket, a page of a thousand at a time. It jumps over stretches that hold no wanted
 * key. While the bucket mirrors the keys, it knows where the next pages begin and fetches them side by side.
 */
public final class ObjectListing {
    private static final int PAGES_AHEAD = 3;

    private record Forecast(String firstKey, Future<OssClient.Page> page) {}

    private final OssClient client;
    private final ExecutorService fetchers;
    private final Deque<Forecast> forecasts = new ArrayDeque<>();
    private OssClient.@Nullable Page page;
    private int index;
    private String lastWanted = "";
    private String lastForeseen = "";
    private boolean mirrored = true;

    private ObjectListing(OssClient client, ExecutorService fetchers) {
        this.client = client;
        this.fetchers = fetchers;
    }

    /** Gives each item, until {@code items} returns null, to {@code visitor} with the object of its key, if any. */
    public static <T> void join(
            OssClient client,
            OssThreads threads,
            Supplier<@Nullable T> items,
            Function<T, String> keyOf,
            BiConsumer<T, @Nullable RemoteObject> visitor) {

        ObjectListing listing = new ObjectListing(client, threads.pool("OssList", PAGES_AHEAD));
        Deque<List<T>> batches = new ArrayDeque<>();
        do {
            while (batches.size() < PAGES_AHEAD) {
                List<T> batch = Stream.generate(items)
                        .takeWhile(Objects::nonNull)
                        .limit(OssClient.PAGE_SIZE)
                        .toList();
                if (batch.isEmpty()) {
                    break;
                }
                listing.foresee(keyOf.apply(batch.get(0)), keyOf.apply(batch.get(batch.size() - 1)));
                batches.add(batch);
            }
            for (T item : requireNonNullElse(batches.poll(), List.<T>of())) {
                visitor.accept(item, listing.find(keyOf.apply(item)));
            }
        } while (!batches.isEmpty());
    }

    /** Every object under the prefix after a key, fetched as it is read. */
    public static Stream<RemoteObject> all(OssClient client, String startAfter, int firstPageSize) {
        return Stream.iterate(
                        client.pageAfter(ObjectKeys.signable(startAfter), firstPageSize),
                        Objects::nonNull,
                        last -> last.nextToken() == null ? null : client.pageAt(last.nextToken()))
                .flatMap(found -> found.objects().stream())
                .dropWhile(object -> ObjectKeys.compare(object.key(), startAfter) <= 0);
    }

    private void foresee(String firstKey, String lastKey) {
        String startAfter = ObjectKeys.justBefore(firstKey, lastForeseen);
        lastForeseen = lastKey;
        if (mirrored && !covers(firstKey)) {
            forecasts.add(
                    new Forecast(firstKey, fetchers.submit(() -> client.pageAfter(startAfter, OssClient.PAGE_SIZE))));
        }
    }

    private @Nullable RemoteObject find(String key) {
        Forecast due = forecasts.peek();
        if (due != null && due.firstKey().equals(key)) {
            turnTo(OssThreads.await(forecasts.remove().page()));
        }
        while (!covers(key)) {
            // The bucket holds keys of its own here, so forecast pages would overlap and cost extra requests.
            mirrored = false;
            turnTo(pageToward(key));
        }
        lastWanted = key;
        List<RemoteObject> objects = requireNonNull(page).objects();
        while (index < objects.size() && ObjectKeys.compare(objects.get(index).key(), key) < 0) {
            index++;
        }
        return index < objects.size() && objects.get(index).key().equals(key) ? objects.get(index) : null;
    }

    private OssClient.Page pageToward(String key) {
        OssClient.Page last = requireNonNull(page);
        String startAfter = ObjectKeys.justBefore(key, lastWanted);
        return !last.objects().isEmpty() && ObjectKeys.compare(startAfter, lastKey(last)) > 0
                ? client.pageAfter(startAfter, OssClient.PAGE_SIZE)
                : client.pageAt(requireNonNull(last.nextToken()));
    }

    private void turnTo(OssClient.Page next) {
        page = next;
        index = 0;
    }

    private boolean covers(String key) {
        return page != null
                && (page.nextToken() == null
                        || (!page.objects().isEmpty() && ObjectKeys.compare(key, lastKey(page)) <= 0));
    }

    private static String lastKey(OssClient.Page page) {
        return page.objects().get(page.objects().size() - 1).key();
    }
}
