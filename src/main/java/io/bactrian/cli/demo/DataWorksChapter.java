package io.bactrian.cli.demo;

import io.bactrian.change.Result;
import io.bactrian.change.Status;
import io.bactrian.cli.EndpointCall;
import io.bactrian.dataworks.DataWorksComponent;
import io.bactrian.dataworks.DataWorksConfiguration;
import io.bactrian.dataworks.DataWorksConstants;
import io.bactrian.dataworks.DataWorksOperations;
import io.bactrian.monitor.Progress;
import io.bactrian.sandbox.dataworks.DataWorksSandbox;
import java.util.List;
import java.util.Map;

/** Three deployments: one whose creation loses its reply, one that is terminated, and one that needs approval. */
final class DataWorksChapter implements Chapter {
    private static final String JOB = "dataworks";
    private static final String ORDERS = "7000000000000000001";
    private static final String REPORT = "7000000000000000002";
    private static final String CLOSE = "7000000000000000011";

    private final DataWorksSandbox cloud = new DataWorksSandbox();

    @Override
    public String heading() {
        return "Evening. The jobs that load the day's orders are released in DataWorks.";
    }

    @Override
    public List<Outcome> play(Stage stage) throws Exception {
        stage.serve(cloud);
        cloud.addWorkspace(10001, false);
        cloud.addWorkspace(10002, true);
        cloud.addNode(10001, ORDERS, "load_orders");
        cloud.addNode(10001, REPORT, "daily_report").stage("PROD_CHECK").terminatesRun();
        cloud.addNode(10002, CLOSE, "monthly_close");
        return List.of(lostReply(stage), termination(stage), approval(stage));
    }

    @Override
    public void stayUp(Stage stage) throws Exception {
        Chapter.connect(
                stage.context()
                        .getComponent(DataWorksConstants.SCHEME, DataWorksComponent.class)
                        .getConfiguration(),
                cloud);
        stage.schedule(
                JOB,
                "dataworks-deploy",
                "nightly-deploy",
                Map.of(
                        "projectId",
                        "10001",
                        "objectIds",
                        ORDERS,
                        "schedule",
                        "0 2 * * *",
                        "pollInterval",
                        "200ms",
                        "ignoreWindow",
                        "true"));
    }

    private Outcome lostReply(Stage stage) throws Exception {
        stage.narrator().step("Deploying load_orders; the reply that names its run is lost.");
        cloud.fault("CreatePipelineRun").times(1).dropReply();
        Result result = send(stage, "10001", DataWorksOperations.deploy, ORDERS);
        List<DataWorksSandbox.Booked> runs = cloud.runs();
        return new Outcome(
                JOB,
                "A lost reply starts no second run",
                runs.size() + " run, " + lastRun().status() + ", in " + cloud.calls() + " calls",
                result.success() && runs.size() == 1 && cloud.isOnline(ORDERS));
    }

    private Outcome termination(Stage stage) throws Exception {
        stage.narrator().step("The run of daily_report is terminated before it reaches production.");
        Result result = send(stage, "10001", DataWorksOperations.deploy, REPORT);
        return new Outcome(
                JOB,
                "A terminated run is no success",
                lastRun().status() + ", reported as " + result.status().label(),
                lastRun().status().equals("Termination")
                        && result.status() == Status.FAILED
                        && !cloud.isOnline(REPORT));
    }

    private Outcome approval(Stage stage) throws Exception {
        stage.narrator().step("The run of monthly_close stops for its review, is approved, and is resumed.");
        Result stopped = send(stage, "10002", DataWorksOperations.deploy, CLOSE);
        boolean heldBack = stopped.status() == Status.AWAITING_APPROVAL && !cloud.isOnline(CLOSE);
        cloud.approve(lastRun().id());
        Result resumed =
                send(stage, "10002", DataWorksOperations.resume, lastRun().id());
        return new Outcome(
                JOB,
                "A run goes on after its approval",
                lastRun().status() + ", " + cloud.brokenRules().size() + " stages skipped or repeated",
                heldBack
                        && resumed.success()
                        && cloud.isOnline(CLOSE)
                        && cloud.brokenRules().isEmpty());
    }

    private DataWorksSandbox.Booked lastRun() {
        List<DataWorksSandbox.Booked> runs = cloud.runs();
        return runs.get(runs.size() - 1);
    }

    private Result send(Stage stage, String projectId, DataWorksOperations operation, String id) throws Exception {
        DataWorksConfiguration options = new DataWorksConfiguration();
        Chapter.connect(options, cloud);
        options.setPollInterval(20);
        options.setIgnoreWindow(true);
        options.setOperation(operation);
        String header =
                operation == DataWorksOperations.deploy ? DataWorksConstants.OBJECT_IDS : DataWorksConstants.RUN_ID;
        return new EndpointCall(
                        new DataWorksComponent(options), DataWorksComponent.uriOf(projectId), null, Map.of(header, id))
                .send(stage.data(), new Progress() {});
    }
}
