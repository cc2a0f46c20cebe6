package io.bactrian.dataworks;

import io.bactrian.job.JobConfiguration;
import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriParams;
import org.jspecify.annotations.Nullable;

/** The options of {@code aliyun-dataworks}. */
@UriParams
public class DataWorksConfiguration extends JobConfiguration {
    private static final String DURATION = "java.time.Duration";

    @UriParam(label = "common", description = "Region id of the workspace, such as cn-hangzhou. There is no default.")
    private @Nullable String region;

    @UriParam(label = "producer", description = "What to do. Without it, the message's header decides.")
    private @Nullable DataWorksOperations operation;

    @UriParam(
            label = "producer",
            description =
                    "Ids of nodes, workflows, resources or functions, separated by commas. Each gets a run of its own, in this order. For history, the one object whose runs to list, or a star for all.")
    private @Nullable String objectIds;

    @UriParam(label = "producer", description = "The run for resume, status, advance, abolish and items.")
    private @Nullable String runId;

    @UriParam(
            label = "producer",
            description = "For advance, the code of the stage that must be next. By default, whichever is.")
    private @Nullable String stage;

    @UriParam(
            label = "producer",
            description = "For history, the only status to list: Init, Running, Success, Fail, Termination or Cancel.")
    private @Nullable String runStatus;

    @UriParam(
            label = "producer",
            defaultValue = "20",
            description = "For history, runs to a page, up to 100. Every page is read, and each is a call.")
    private int pageSize = 20;

    @UriParam(
            label = "producer",
            description =
                    "An endpoint that is sent the later results of a deployment which went on after its exchange ended, as it does after an approval.")
    private @Nullable String reportTo;

    @UriParam(label = "producer", description = "Another name for reportTo.")
    private @Nullable String resultUri;

    @UriParam(label = "consumer", description = "The folder to take release files from. It is made if it is missing.")
    private @Nullable String folder;

    @UriParam(label = "consumer", description = "Another name for folder.")
    private @Nullable String inbox;

    @UriParam(
            label = "consumer",
            defaultValue = "2000",
            javaType = DURATION,
            description =
                    "Milliseconds that a release file must stay unchanged before it is taken, so that a half-written one is not.")
    private long settleTime = 2000;

    @UriParam(
            label = "common",
            description = "Text for the description of new runs. It follows the marker by which a run is found again.")
    private @Nullable String description;

    @UriParam(
            label = "common",
            defaultValue = "false",
            description =
                    "Allows offline and abolish, and resume and advance of an offline run that was not begun from this data folder. Without it they send nothing.")
    private boolean confirm;

    @UriParam(
            label = "producer",
            defaultValue = "false",
            description =
                    "Shows what would be started, advanced or abolished, and only reads. It needs no confirmation.")
    private boolean dryRun;

    @UriParam(
            label = "common",
            defaultValue = "false",
            description =
                    "Starts an object only after all before it have completed. Otherwise a failure, an approval or a timeout lets the next one start.")
    private boolean stopOnFailure;

    @UriParam(
            label = "common",
            defaultValue = "5000",
            javaType = DURATION,
            description = "Milliseconds between reads of a run. The pause doubles while the run stays at one stage.")
    private long pollInterval = 5000;

    @UriParam(
            label = "common",
            defaultValue = "3600000",
            javaType = DURATION,
            description =
                    "Milliseconds that the pause between reads grows to. It bounds how late an approval is noticed.")
    private long maxPollInterval = 3_600_000;

    @UriParam(
            label = "common",
            defaultValue = "300000",
            javaType = DURATION,
            description =
                    "Milliseconds to wait for each run. After that the result is not_ready; a route still goes on with the run.")
    private long timeout = 300_000;

    @UriParam(
            label = "common",
            defaultValue = "0",
            description =
                    "Most calls a day from this data folder, or 0 for no limit. Once they are spent a command stops and a route waits for the next day.")
    private int dailyBudget;

    @UriParam(
            label = "common",
            defaultValue = "23:30-24:00",
            description =
                    "The daily time in which no run is started or advanced, because DataWorks is generating instances.")
    private String window = "23:30-24:00";

    @UriParam(
            label = "common",
            defaultValue = "Asia/Shanghai",
            description = "The time zone of the window and of the daily budget.")
    private String windowTimeZone = "Asia/Shanghai";

    @UriParam(
            label = "common",
            defaultValue = "false",
            description = "Deploys inside the window too. Such a deployment takes effect a day later than usual.")
    private boolean ignoreWindow;

    @UriParam(
            label = "advanced",
            defaultValue = "approv,review,审批,评审",
            description =
                    "Beginnings of words, separated by commas, that mark a stage as an approval when its name, code or message has one.")
    private String approvalWords = "approv,review,审批,评审";

    @UriParam(
            label = "advanced",
            defaultValue = "120000",
            javaType = DURATION,
            description =
                    "Milliseconds that a stage may stay Init after an advance. After that it counts as awaiting approval, or, if the advance got no reply, is advanced again.")
    private long approvalAfter = 120_000;

    @UriParam(
            label = "advanced",
            defaultValue = "60000",
            javaType = DURATION,
            description =
                    "Milliseconds that a run or a Build stage is given to start by itself. After that it is flagged and triggered once.")
    private long initTimeout = 60_000;

    @UriParam(
            label = "advanced",
            defaultValue = "30000",
            javaType = DURATION,
            description =
                    "Milliseconds to look for a run whose creation got no reply. Only if none shows in that time is it created again.")
    private long lookupTime = 30_000;

    @UriParam(
            label = "advanced",
            defaultValue = "30000",
            javaType = DURATION,
            description =
                    "Milliseconds to wait for one reply. If a write gets no reply, a read shows whether it took effect.")
    private long requestTimeout = 30_000;

    DataWorksConfiguration copy() {
        return copyAs(DataWorksConfiguration.class);
    }

    @Override
    public @Nullable String getRegion() {
        return region;
    }

    public void setRegion(@Nullable String region) {
        this.region = region;
    }

    public @Nullable DataWorksOperations getOperation() {
        return operation;
    }

    public void setOperation(@Nullable DataWorksOperations operation) {
        this.operation = operation;
    }

    public @Nullable String getObjectIds() {
        return objectIds;
    }

    public void setObjectIds(@Nullable String objectIds) {
        this.objectIds = objectIds;
    }

    public @Nullable String getRunId() {
        return runId;
    }

    public void setRunId(@Nullable String runId) {
        this.runId = runId;
    }

    public @Nullable String getStage() {
        return stage;
    }

    public void setStage(@Nullable String stage) {
        this.stage = stage;
    }

    public @Nullable String getRunStatus() {
        return runStatus;
    }

    public void setRunStatus(@Nullable String runStatus) {
        this.runStatus = runStatus;
    }

    public int getPageSize() {
        return pageSize;
    }

    public void setPageSize(int pageSize) {
        this.pageSize = pageSize;
    }

    public @Nullable String getResultUri() {
        return resultUri;
    }

    public void setResultUri(@Nullable String resultUri) {
        setReportTo(resultUri);
    }

    public @Nullable String getReportTo() {
        return reportTo;
    }

    public void setReportTo(@Nullable String reportTo) {
        this.reportTo = reportTo;
        this.resultUri = reportTo;
    }

    public @Nullable String getInbox() {
        return inbox;
    }

    public void setInbox(@Nullable String inbox) {
        setFolder(inbox);
    }

    public @Nullable String getFolder() {
        return folder;
    }

    public void setFolder(@Nullable String folder) {
        this.folder = folder;
        this.inbox = folder;
    }

    public boolean isDryRun() {
        return dryRun;
    }

    public void setDryRun(boolean dryRun) {
        this.dryRun = dryRun;
    }

    public long getSettleTime() {
        return settleTime;
    }

    public void setSettleTime(long settleTime) {
        this.settleTime = settleTime;
    }

    public @Nullable String getDescription() {
        return description;
    }

    public void setDescription(@Nullable String description) {
        this.description = description;
    }

    public boolean isConfirm() {
        return confirm;
    }

    public void setConfirm(boolean confirm) {
        this.confirm = confirm;
    }

    public boolean isStopOnFailure() {
        return stopOnFailure;
    }

    public void setStopOnFailure(boolean stopOnFailure) {
        this.stopOnFailure = stopOnFailure;
    }

    public long getPollInterval() {
        return pollInterval;
    }

    public void setPollInterval(long pollInterval) {
        this.pollInterval = pollInterval;
    }

    public long getMaxPollInterval() {
        return maxPollInterval;
    }

    public void setMaxPollInterval(long maxPollInterval) {
        this.maxPollInterval = maxPollInterval;
    }

    public long getTimeout() {
        return timeout;
    }

    public void setTimeout(long timeout) {
        this.timeout = timeout;
    }

    public int getDailyBudget() {
        return dailyBudget;
    }

    public void setDailyBudget(int dailyBudget) {
        this.dailyBudget = dailyBudget;
    }

    public String getWindow() {
        return window;
    }

    public void setWindow(String window) {
        this.window = window;
    }

    public String getWindowTimeZone() {
        return windowTimeZone;
    }

    public void setWindowTimeZone(String windowTimeZone) {
        this.windowTimeZone = windowTimeZone;
    }

    public boolean isIgnoreWindow() {
        return ignoreWindow;
    }

    public void setIgnoreWindow(boolean ignoreWindow) {
        this.ignoreWindow = ignoreWindow;
    }

    public String getApprovalWords() {
        return approvalWords;
    }

    public void setApprovalWords(String approvalWords) {
        this.approvalWords = approvalWords;
    }

    public long getApprovalAfter() {
        return approvalAfter;
    }

    public void setApprovalAfter(long approvalAfter) {
        this.approvalAfter = approvalAfter;
    }

    public long getInitTimeout() {
        return initTimeout;
    }

    public void setInitTimeout(long initTimeout) {
        this.initTimeout = initTimeout;
    }

    public long getLookupTime() {
        return lookupTime;
    }

    public void setLookupTime(long lookupTime) {
        this.lookupTime = lookupTime;
    }

    public long getRequestTimeout() {
        return requestTimeout;
    }

    public void setRequestTimeout(long requestTimeout) {
        this.requestTimeout = requestTimeout;
    }
}
