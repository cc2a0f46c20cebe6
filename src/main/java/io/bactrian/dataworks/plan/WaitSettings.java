package io.bactrian.dataworks.plan;

import static io.bactrian.change.Options.atLeast;

import io.bactrian.change.Options;
import io.bactrian.dataworks.DataWorksConfiguration;
import io.bactrian.dataworks.client.DataWorksClient;
import java.time.Duration;

/** The options that govern waiting, checked and parsed. Durations are in milliseconds. */
public record WaitSettings(
        long pollInterval,
        long maxPollInterval,
        long timeout,
        long lookupTime,
        Duration lockLimit,
        int dailyBudget,
        DeploymentWindow window,
        boolean ignoreWindow,
        NextStep.Rules rules) {

    public static WaitSettings of(DataWorksConfiguration options) {
        return new WaitSettings(
                options.getPollInterval(),
                Math.max(options.getPollInterval(), options.getMaxPollInterval()),
                options.getTimeout(),
                options.getLookupTime(),
                Duration.ofMillis(Math.max(options.getTimeout(), options.getRequestTimeout())),
                options.getDailyBudget(),
                DeploymentWindow.parse(options.getWindow(), options.getWindowTimeZone()),
                options.isIgnoreWindow(),
                new NextStep.Rules(
                        ApprovalWords.parse(options.getApprovalWords()),
                        options.getApprovalAfter(),
                        options.getInitTimeout()));
    }

    public static void check(DataWorksConfiguration options) {
        atLeast(1, "pollInterval", options.getPollInterval());
        atLeast(1, "maxPollInterval", options.getMaxPollInterval());
        atLeast(1, "timeout", options.getTimeout());
        atLeast(1, "requestTimeout", options.getRequestTimeout());
        atLeast(1, "approvalAfter", options.getApprovalAfter());
        atLeast(1, "lookupTime", options.getLookupTime());
        atLeast(0, "initTimeout", options.getInitTimeout());
        atLeast(0, "settleTime", options.getSettleTime());
        atLeast(0, "dailyBudget", options.getDailyBudget());
        Options.between("pageSize", options.getPageSize(), 1, DataWorksClient.LARGEST_PAGE);
        DeploymentWindow.parse(options.getWindow(), options.getWindowTimeZone());
    }

    /** The pause before the next read. It is as long as the quiet so far, and so doubles while nothing changes. */
    long pauseAfter(long quiet) {
        return Math.max(pollInterval, Math.min(maxPollInterval, quiet));
    }
}
