package io.bactrian.flink;

import io.bactrian.core.Failure;
import io.bactrian.flink.client.ApiAction;
import io.bactrian.flink.client.ApiCall;
import io.bactrian.flink.client.FlinkClient;
import io.bactrian.flink.client.Instance;
import io.bactrian.flink.client.ResourceSpec;
import io.bactrian.flink.plan.InstancePlans;
import io.bactrian.flink.state.OrderBook;
import io.bactrian.flink.state.OrderNote;
import io.bactrian.flink.work.ChangeObserver;
import io.bactrian.job.InboxConsumer;
import io.bactrian.monitor.Finding;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Doctor's checks of a Flink endpoint. They only read. */
final class FlinkDoctor {
    private FlinkDoctor() {}

    static List<Finding> examine(FlinkEndpoint endpoint) {
        ChangeObserver observer = endpoint.observer(endpoint.regionOrAny());
        List<Finding> findings = new ArrayList<>(observer.client().access().diagnose());
        if (findings.stream().noneMatch(Finding::failed)) {
            findings.addAll(reads(observer, endpoint.orderBook(endpoint.regionOrAny())));
        }
        Optional.ofNullable(endpoint.getConfiguration().getFolder())
                .map(InboxConsumer::diagnose)
                .ifPresent(findings::add);
        findings.add(Finding.ok(
                "writes",
                "not checked: no read shows whether the credentials may create, change, renew, tag or delete"));
        findings.add(Finding.of("scope", () -> endpoint.scope().toString()));
        return findings;
    }

    private static List<Finding> reads(ChangeObserver observer, OrderBook book) {
        FlinkClient client = observer.client();
        List<Finding> findings = new ArrayList<>(List.of(Finding.of("regions", () -> offered(client))));
        if (findings.get(0).failed() || client.region().equals(FlinkEndpoint.ANY_REGION)) {
            return findings;
        }
        findings.add(quotes(client));
        List<Instance> instances = new ArrayList<>();
        findings.add(Finding.of("instances", () -> {
            instances.addAll(client.instances(null, null));
            return instances.size() + " in " + client.region();
        }));
        instances.stream()
                .filter(instance -> instance.in(Instance.RUNNING))
                .findFirst()
                .ifPresent(instance -> {
                    String id = instance.instanceId();
                    findings.add(
                            Finding.of("namespaces", () -> client.namespaces(id).size() + " in " + instance.label()));
                    findings.add(Finding.of("tags", () -> client.tagsOf(id).size() + " on " + instance.label()));
                });
        try {
            for (OrderNote order : observer.unsettledIn(book)) {
                findings.add(Finding.warning("orders", "No read has shown " + order.label() + ".", order.howToGoOn()));
            }
        } catch (Failure e) {
            findings.add(Finding.warning("orders", e.getMessage(), e.remedy()));
        }
        return findings;
    }

    /** Without quotes, orders show no price and those with a ceiling are refused. */
    private static Finding quotes(FlinkClient client) {
        try {
            ApiCall smallest = ApiCall.of(ApiAction.CREATE_INSTANCE)
                    .form("Region", client.region())
                    .form("ResourceSpec", ResourceSpec.ofCu(1).wire());
            client.read(InstancePlans.hourlyRate(smallest).call());
            return Finding.ok("quotes", "prices can be asked for");
        } catch (Failure e) {
            return Finding.warning("quotes", e.getMessage(), e.remedy());
        }
    }

    private static String offered(FlinkClient client) {
        List<Map<String, String>> regions = client.regions();
        String region = client.region();
        if (!region.equals(FlinkEndpoint.ANY_REGION)
                && regions.stream().noneMatch(each -> region.equals(each.get("region_id")))) {
            throw Failure.invalid(
                    "Flink is not offered in " + region + ".",
                    "Choose a region that `bactrian flink describe-regions` lists.");
        }
        return "Flink is offered in " + regions.size() + " regions";
    }
}
