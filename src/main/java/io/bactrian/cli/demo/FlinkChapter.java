package io.bactrian.cli.demo;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.cli.EndpointCall;
import io.bactrian.flink.FlinkComponent;
import io.bactrian.flink.FlinkConfiguration;
import io.bactrian.flink.FlinkOperations;
import io.bactrian.monitor.Progress;
import io.bactrian.sandbox.flink.FlinkSandbox;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** Flink: a quote before any purchase, and one instance although the order's reply is lost. */
final class FlinkChapter implements Chapter {
    private static final String JOB = "flink";
    private static final String FILE = """
            name: analytics
            instance_type: Subscription
            period: 1
            vpc_id: vpc-sandbox
            vswitch_id: vsw-sandbox
            cu_count: 8
            namespaces:
              - {name: etl, cu_count: 4}
            tags: {team: data}
            """;

    private final FlinkSandbox cloud = new FlinkSandbox();

    @Override
    public String heading() {
        return "Night. Orders have grown, and the analysts ask for a Flink instance.";
    }

    @Override
    public List<Outcome> play(Stage stage) throws Exception {
        stage.serve(cloud);
        Path file = Files.writeString(stage.folder().resolve("analytics.yaml"), FILE);

        Result refusal = provision(stage, file, false);
        JsonNode quote = refusal.toJson().at("/data/quote");
        String price =
                quote.path("amount").asText() + " " + quote.path("currency").asText();
        stage.narrator().step("A file asks for an 8 CU instance. Unconfirmed, it gets only a quote: " + price + ".");
        Outcome quoted = new Outcome(
                JOB,
                "Nothing is bought unconfirmed",
                cloud.writes().size() + " writes, quote " + price,
                cloud.writes().isEmpty() && quote.has("amount"));

        stage.narrator().step("Confirmed. The order's reply gets lost, and reads lag behind it.");
        cloud.setWorkTime(Duration.ofMillis(200));
        cloud.setReadLag(1);
        cloud.fault("CreateInstance").times(1).dropReply();
        Result first = provision(stage, file, true);
        Result second = provision(stage, file, true);
        String ends = first.status().label() + ", then " + second.status().label();
        stage.narrator().step("Reading finds the instance. Two runs end as " + ends + ".");
        boolean whole = cloud.instances("analytics").stream()
                .map(instance -> instance.path("InstanceId").asText())
                .anyMatch(id -> cloud.namespaces(id).containsKey("etl")
                        && cloud.tags(id).containsKey("team"));
        return List.of(
                quoted,
                new Outcome(
                        JOB,
                        "A lost reply and a rerun buy once",
                        cloud.orders().size() + " order; " + ends,
                        cloud.orders().size() == 1
                                && whole
                                && first.status() == Status.COMPLETED
                                && second.status() == Status.UNCHANGED));
    }

    @Override
    public void stayUp(Stage stage) throws Exception {
        Chapter.connect(
                stage.context()
                        .getComponent(FlinkComponent.SCHEME, FlinkComponent.class)
                        .getConfiguration(),
                cloud);
        stage.schedule(JOB, "flink-inventory", "flink-inventory", Map.of("region", FlinkSandbox.REGION));
    }

    private Result provision(Stage stage, Path file, boolean confirm) throws Exception {
        FlinkComponent component = new FlinkComponent();
        FlinkConfiguration options = component.getConfiguration();
        Chapter.connect(options, cloud);
        options.setOperation(FlinkOperations.provision);
        options.setPollInterval(50);
        options.setConfirm(confirm);
        return new EndpointCall(component, FlinkComponent.SCHEME + ":" + FlinkSandbox.REGION, file, Map.of())
                .send(stage.data(), new Progress() {});
    }
}
