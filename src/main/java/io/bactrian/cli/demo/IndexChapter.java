package io.bactrian.cli.demo;

import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.cli.EndpointCall;
import io.bactrian.index.IndexComponent;
import io.bactrian.index.IndexConfiguration;
import io.bactrian.index.IndexOperations;
import io.bactrian.sandbox.sls.SlsSandbox;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** An index file loses a field by mistake: the change is held, then confirmed, then undone from its backup. */
final class IndexChapter implements Chapter {
    private static final String JOB = "index";
    private static final String PROJECT = "shop";
    private static final String LOGSTORE = "access";
    private static final String ONE_FIELD = """
            keys:
              status: {type: long, doc_value: true}
            """;
    private static final String TWO_FIELDS = ONE_FIELD + "  user: {type: text, doc_value: true, token: []}\n";

    private final SlsSandbox sls = new SlsSandbox();

    @Override
    public String heading() {
        return "Afternoon. Support wants to search the access log, so it needs an index.";
    }

    @Override
    public List<Outcome> play(Stage stage) throws Exception {
        stage.serve(sls);
        sls.createLogstore(PROJECT, LOGSTORE, 1);
        String file = stage.folder().resolve(LOGSTORE + ".yaml").toString();
        List<Outcome> outcomes = new ArrayList<>();

        stage.narrator().step("Applying an index file of two fields; the reply to the write is lost.");
        Files.writeString(Path.of(file), TWO_FIELDS);
        sls.fault("CreateIndex").times(1).dropReply();
        Result created = send(stage, IndexOperations.apply, options -> options.setFile(file));
        outcomes.add(new Outcome(
                JOB,
                "A lost reply is settled by reading",
                created.status().label() + ", writes: " + sls.calls("CreateIndex"),
                created.status() == Status.COMPLETED && sls.calls("CreateIndex") == 1 && fields().size() == 2));

        stage.narrator().step("Someone drops the field \"user\" from the file and applies it.");
        Files.writeString(Path.of(file), ONE_FIELD);
        Result held = send(stage, IndexOperations.apply, options -> options.setFile(file));
        outcomes.add(new Outcome(
                JOB,
                "Removing a field needs --confirm",
                (held.error() == null ? held.status().label() : held.error().code()) + ", writes: "
                        + sls.calls("UpdateIndex"),
                !held.success() && sls.calls("UpdateIndex") == 0));

        stage.narrator().step("They confirm it, regret it, and restore the backup.");
        send(stage, IndexOperations.apply, options -> {
            options.setFile(file);
            options.setConfirm(true);
        });
        List<String> afterRemoval = fields();
        send(stage, IndexOperations.restore, options -> options.setBackup("latest"));
        outcomes.add(new Outcome(
                JOB,
                "The backup brings the field back",
                afterRemoval + ", then " + fields(),
                afterRemoval.equals(List.of("status")) && fields().equals(List.of("status", "user"))));
        return outcomes;
    }

    @Override
    public void stayUp(Stage stage) throws Exception {
        Path indexes = stage.folder().resolve("indexes");
        Files.writeString(Files.createDirectories(indexes.resolve(PROJECT)).resolve(LOGSTORE + ".yaml"), TWO_FIELDS);
        Chapter.connect(
                stage.context()
                        .getComponent("aliyun-sls-index", IndexComponent.class)
                        .getConfiguration(),
                sls);
        stage.schedule(JOB, "index-drift", "index-drift", Map.of("folder", indexes.toString()));
    }

    private Result send(Stage stage, IndexOperations operation, Consumer<IndexConfiguration> flags) throws Exception {
        IndexComponent component = new IndexComponent();
        IndexConfiguration options = component.getConfiguration();
        Chapter.connect(options, sls);
        options.setOperation(operation);
        flags.accept(options);
        return new EndpointCall(component, IndexComponent.uri(PROJECT, LOGSTORE)).send(stage.data(), stage.narrator());
    }

    private List<String> fields() {
        return sls.indexes().of(sls.logstore(PROJECT, LOGSTORE)).stream()
                .flatMap(index -> index.path("keys").propertyStream())
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
    }
}
