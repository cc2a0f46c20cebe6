package io.bactrian.sls.client;

import com.aliyun.openservices.log.common.Project;
import com.aliyun.openservices.log.request.ListLogStoresRequest;
import com.aliyun.openservices.log.response.ListLogStoresResponse;
import com.aliyun.openservices.log.response.ListProjectResponse;
import io.bactrian.cloud.CloudAccess;
import io.bactrian.cloud.CloudConfiguration;
import io.bactrian.cloud.SlsConnection;
import io.bactrian.sls.plan.LogstoreName;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;

/** One set of connections to Log Service, for any number of logstores. Closing it ends the calls that are under way. */
public final class SlsClient implements AutoCloseable {
    private static final Duration TIMEOUT = Duration.ofSeconds(10);
    private static final int PAGE = 500;

    private record Page(List<String> names, int total) {}

    private final SlsConnection sls;

    public SlsClient(CloudConfiguration configuration) {
        sls = new SlsConnection(configuration, TIMEOUT);
    }

    public CloudAccess access() {
        return sls.access();
    }

    public LogstoreClient logstore(LogstoreName name) {
        return new LogstoreClient(sls, name);
    }

    List<String> projects() {
        return allPages(offset -> {
            ListProjectResponse reply = sls.call("ListProject", client -> client.ListProject("", offset, PAGE));
            return new Page(
                    reply.getProjects().stream().map(Project::getProjectName).toList(), reply.getTotal());
        });
    }

    /** A project's logstores, without its metric stores. */
    Set<String> logstores(String project) {
        Set<String> names = new TreeSet<>(stores(new ListLogStoresRequest(project, 0, PAGE)));
        stores(new ListLogStoresRequest(project, 0, PAGE, "", "Metrics")).forEach(names::remove);
        return names;
    }

    private List<String> stores(ListLogStoresRequest request) {
        return allPages(offset -> {
            request.SetOffset(offset);
            ListLogStoresResponse reply = sls.call("ListLogStores", client -> client.ListLogStores(request));
            return new Page(reply.GetLogStores(), reply.GetTotal());
        });
    }

    private static List<String> allPages(IntFunction<Page> pageAt) {
        List<String> names = new ArrayList<>();
        while (true) {
            Page page = pageAt.apply(names.size());
            names.addAll(page.names());
            if (page.names().isEmpty() || names.size() >= page.total()) {
                return names;
            }
        }
    }

    @Override
    public void close() {
        sls.close();
    }
}
