package io.bactrian.oss.work;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bactrian.change.Result;
import io.bactrian.core.Json;
import io.bactrian.oss.client.ObjectListing;
import io.bactrian.oss.client.OssClient;
import io.bactrian.oss.plan.RemoteObject;
import java.util.List;

/** The {@code list} operation. */
public final class ListOperation {
    private ListOperation() {}

    public static Result run(OssContext context, String startAfter) {
        int limit = context.settings().limit();
        List<RemoteObject> found = ObjectListing.all(
                        context.client(), startAfter, Math.min(OssClient.PAGE_SIZE, limit + 1))
                .limit(limit + 1L)
                .toList();
        ObjectNode data = Json.object().put("truncated", found.size() > limit);
        ArrayNode objects = data.putArray("objects");
        found.stream()
                .limit(limit)
                .forEach(object -> objects.addObject()
                        .put("key", object.key())
                        .put("size", object.size())
                        .put("modified", object.modified().toString())
                        .put("storage_class", object.storageClass())
                        .put("etag", object.etag()));
        return Result.completed("list", data);
    }
}
