package io.bactrian.drill.flink;

import io.bactrian.files.DataDir;
import io.bactrian.files.JsonLines;
import io.bactrian.sandbox.SandboxService;
import io.bactrian.sandbox.flink.FlinkSandbox;
import io.bactrian.sandbox.rpc.RpcSandbox;
import io.bactrian.testing.Cli;
import io.bactrian.testing.Launched;
import io.bactrian.testing.Patience;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Kills a real process with SIGKILL at every call of every write, both before the service acts and after it has acted,
 * reruns the command as its result advises, and then holds the sandbox's books against the one correct outcome.
 * It also runs each command in two processes at once.
 *
 * <p>Arguments: a seed, then any of {@code --only NAME}, {@code --writes-only} and {@code --forget-orders}. The last
 * deletes the order notes after each kill, to show that the drill can fail.
 */
public final class Drill {
    private static final String HOURLY = " --instance-id f-cn-sandbox001";
    private static final String MONTHLY = " --instance-id f-cn-sandbox002";
    private static final String SPARE = " --instance-id f-cn-sandbox003";
    private static final int MOST_RERUNS = 12;

    /** A command, and the writes that it must come to: these, once each, in this order. */
    record Scenario(String name, String line, List<String> writes) {}

    /** The call, counted from 0, during which the process dies. */
    record Kill(int call, String action, boolean afterEffect) {}

    /** What the drill found; it has passed if there are no faults. */
    record Tally(int kills, int reorders, List<String> faults) {}

    static final List<Scenario> SCENARIOS = List.of(
            new Scenario(
                    "provision",
                    "provision --confirm --file FILE",
                    List.of("CreateInstance", "CreateNamespace", "CreateNamespace")),
            new Scenario("renew", "renew --confirm --period 1" + MONTHLY, List.of("RenewInstance")),
            new Scenario(
                    "resize", "modify-spec --confirm-price --new-cu-count 6" + MONTHLY, List.of("ModifyInstanceSpec")),
            new Scenario(
                    "subscribe",
                    "convert --confirm-price --target-type Subscription --period 1" + HOURLY,
                    List.of("ConvertInstance")),
            new Scenario(
                    "unsubscribe",
                    "convert --confirm-price --target-type PayAsYouGo" + MONTHLY,
                    List.of("ConvertPrepayInstance")),
            new Scenario("delete", "delete --force-confirmation" + SPARE, List.of("DeleteInstance")),
            new Scenario(
                    "resize-namespace",
                    "modify-namespace-spec --confirm --name orders --cu-count 2" + HOURLY,
                    List.of("ModifyNamespaceSpecV2")),
            new Scenario(
                    "delete-namespace",
                    "delete-namespace --confirm --name orders" + HOURLY,
                    List.of("DeleteNamespace")),
            new Scenario("tag", "tag-resources --confirm --tags env:prod" + SPARE, List.of("TagResources")),
            new Scenario("untag", "untag-resources --confirm --tag-keys team" + SPARE, List.of("UntagResources")));

    private final Random random;
    private final Path root;
    private final boolean forgetOrders;
    private final List<String> faults = new ArrayList<>();
    private int kills;
    private int reorders;

    Drill(long seed, Path root, boolean forgetOrders) {
        this.random = new Random(seed);
        this.root = root;
        this.forgetOrders = forgetOrders;
    }

    public static void main(String[] arguments) throws Exception {
        List<String> words = List.of(arguments);
        long seed = words.stream()
                .filter(word -> word.matches("\\d+"))
                .findFirst()
                .map(Long::parseLong)
                .orElse(1L);
        // Reruns take place in this process, and must find the sandbox's key before any other.
        System.setProperty("alibabacloud.accessKeyId", SandboxService.ACCESS_KEY);
        System.setProperty("alibabacloud.accessKeySecret", SandboxService.SECRET_KEY);
        Drill drill = new Drill(
                seed,
                Files.createTempDirectory(Path.of("target"), "drill-flink").toAbsolutePath(),
                words.contains("--forget-orders"));
        for (Scenario scenario : SCENARIOS) {
            if (!words.contains("--only") || words.contains(scenario.name())) {
                drill.killEverywhere(
                        scenario,
                        kill -> !words.contains("--writes-only")
                                || scenario.writes().contains(kill.action()));
                drill.race(scenario);
                System.out.println(
                        scenario.name() + ": " + drill.kills + " kills so far, " + drill.faults.size() + " faults");
            }
        }
        Tally tally = drill.tally();
        tally.faults().forEach(System.out::println);
        System.out.printf(
                "Seed %d: %d kills, %d needed --reorder, %d faults%n",
                seed, tally.kills(), tally.reorders(), tally.faults().size());
        System.exit(tally.kills() > 0 && tally.faults().isEmpty() ? 0 : 1);
    }

    Tally tally() {
        return new Tally(kills, reorders, List.copyOf(faults));
    }

    void killEverywhere(Scenario scenario, Predicate<Kill> chosen) throws Exception {
        List<String> calls = callsOf(scenario);
        for (int call = 0; call < calls.size(); call++) {
            String action = calls.get(call);
            // To the service, a read that was answered is the same as one that was not.
            for (boolean afterEffect : scenario.writes().contains(action) ? List.of(false, true) : List.of(false)) {
                Kill kill = new Kill(call, action, afterEffect);
                if (chosen.test(kill)) {
                    kills++;
                    round(scenario, kill).ifPresent(fault -> faults.add(scenario.name() + ", " + kill + ": " + fault));
                }
            }
        }
    }

    /** Starts two processes together. The write is held up, so that the one arrives while the other is at work. */
    void race(Scenario scenario) throws Exception {
        try (FlinkSandbox cloud = sandbox()) {
            Cli cli = cli(cloud);
            cloud.setReadLag(random.nextInt(3));
            cloud.fault(scenario.writes().get(0)).delay(Duration.ofMillis(500));
            try (Launched one = cli.launch(words(scenario, ""));
                    Launched other = cli.launch(words(scenario, ""))) {
                one.finish();
                other.finish();
            }
            cloud.setReadLag(0);
            judge(scenario, cloud, cli, cli.run(words(scenario, "")))
                    .ifPresent(fault -> faults.add(scenario.name() + ", two at once: " + fault));
        }
    }

    private List<String> callsOf(Scenario scenario) throws IOException {
        List<String> calls = new CopyOnWriteArrayList<>();
        try (FlinkSandbox cloud = sandbox()) {
            cloud.fault("*").with((request, service) -> {
                calls.add(RpcSandbox.callOf(request).action());
                return service.get();
            });
            cli(cloud).run(words(scenario, ""));
        }
        return calls;
    }

    private Optional<String> round(Scenario scenario, Kill kill) throws Exception {
        try (FlinkSandbox cloud = sandbox()) {
            Cli cli = cli(cloud);
            killAt(kill, cloud, cli, scenario);
            if (forgetOrders) {
                forgetOrders(cli.data());
            }
            Cli.Outcome last = cli.run(words(scenario, ""));
            for (int rerun = 1; rerun < MOST_RERUNS && last.exitCode() != 0; rerun++) {
                // What an operator does: look in the billing console, and order again only if nothing is there.
                String note = last.json().findPath("reorder").asText();
                boolean reorder = !note.isEmpty() && cloud.orders().isEmpty();
                reorders += reorder ? 1 : 0;
                last = cli.run(words(scenario, reorder ? " --reorder " + note : ""));
            }
            cloud.setReadLag(0);
            return judge(scenario, cloud, cli, last);
        }
    }

    private void killAt(Kill kill, FlinkSandbox cloud, Cli cli, Scenario scenario) throws IOException {
        int lag = random.nextInt(8);
        CountDownLatch reached = new CountDownLatch(1);
        CountDownLatch dead = new CountDownLatch(1);
        cloud.fault("*").skip(kill.call()).times(1).with((request, service) -> {
            cloud.setReadLag(lag);
            if (kill.afterEffect()) {
                service.get();
            }
            reached.countDown();
            dead.await();
            return null;
        });
        try (Launched process = cli.launch(words(scenario, ""))) {
            Patience.eventually().until(() -> reached.getCount() == 0);
            process.kill();
        } finally {
            dead.countDown();
        }
    }

    private static Optional<String> judge(Scenario scenario, FlinkSandbox cloud, Cli cli, Cli.Outcome last)
            throws IOException {
        List<String> writes =
                cloud.writes().stream().map(FlinkSandbox.Write::action).toList();
        // A write that costs nothing may come twice behind a lagging read, to the same end.
        boolean free = cloud.orders().isEmpty();
        if (!(free ? writes.stream().distinct().toList() : writes).equals(scenario.writes())) {
            return Optional.of("the service took " + writes);
        }
        if (last.exitCode() != 0) {
            return Optional.of("the last rerun said " + last.out());
        }
        Cli.Outcome again = cli.run(words(scenario, ""));
        if (!again.at("/status").equals("unchanged") || cloud.writes().size() != writes.size()) {
            return Optional.of("one more run said " + again.out());
        }
        boolean journaled = false;
        for (Path file : JsonLines.files(cli.data().journal())) {
            journaled |= JsonLines.read(file).stream()
                    .anyMatch(line -> line.at("/verification/order_id").isTextual()
                            || line.at("/verification/adopted").asBoolean());
        }
        return free || journaled ? Optional.empty() : Optional.of("the journal does not have the order");
    }

    private static void forgetOrders(DataDir data) throws IOException {
        try (Stream<Path> files = Files.walk(data.root().getParent())) {
            for (Path note : files.filter(
                            file -> file.startsWith(data.state().resolve("flink")) && Files.isRegularFile(file))
                    .toList()) {
                Files.delete(note);
            }
        }
    }

    private static FlinkSandbox sandbox() throws IOException {
        FlinkSandbox cloud = new FlinkSandbox().seed();
        cloud.setWorkTime(Duration.ZERO);
        cloud.addTag(cloud.addInstance("spare", 2), "team", "data");
        cloud.start(0);
        return cloud;
    }

    private Cli cli(FlinkSandbox cloud) throws IOException {
        return new Cli(Files.createTempDirectory(root, "round"))
                .with(cloud.variables())
                .with(Map.of(
                        "ALIBABA_CLOUD_ACCESS_KEY_ID", SandboxService.ACCESS_KEY,
                        "ALIBABA_CLOUD_ACCESS_KEY_SECRET", SandboxService.SECRET_KEY,
                        "ALIBABA_CLOUD_SECURITY_TOKEN", ""));
    }

    private static String[] words(Scenario scenario, String more) {
        String file = Path.of("examples/flink/requests/analytics.yaml")
                .toAbsolutePath()
                .toString();
        return Stream.of(("flink " + scenario.line()
                                + " --region cn-hangzhou --proxy none --poll-interval 5ms --timeout 2s" + more)
                        .split(" "))
                .map(word -> word.equals("FILE") ? file : word)
                .toArray(String[]::new);
    }
}
