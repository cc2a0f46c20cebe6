package io.bactrian.dataworks;

import static io.bactrian.change.Options.atLeast;

import io.bactrian.core.Failure;

/** The options that govern waiting, checked and parsed. Durations are in milliseconds. */
record Settings(
        long pollInterval,
        long maxPollInterval,
        long timeout,
        long lookupTime,
        int dailyBudget,
        Window window,
        boolean ignoreWindow,
        NextStep.Rules rules) {

    static Settings of(DataWorksConfiguration options) {
        return new Settings(
                options.getPollInterval(),
                Math.max(options.getPollInterval(), options.getMaxPollInterval()),
                options.getTimeout(),
                options.getLookupTime(),
                options.getDailyBudget(),
                Window.parse(options.getWindow(), options.getWindowTimeZone()),
                options.isIgnoreWindow(),
                new NextStep.Rules(
                        ApprovalWords.parse(options.getApprovalWords()),
                        options.getApprovalAfter(),
                        options.getInitTimeout()));
    }

    static void check(DataWorksConfiguration options) {
        atLeast(1, "pollInterval", options.getPollInterval());
        atLeast(1, "maxPollInterval", options.getMaxPollInterval());
        atLeast(1, "timeout", options.getTimeout());
        atLeast(1, "requestTimeout", options.getRequestTimeout());
        atLeast(1, "approvalAfter", options.getApprovalAfter());
        atLeast(1, "lookupTime", options.getLookupTime());
        atLeast(0, "initTimeout", options.getInitTimeout());
        atLeast(0, "settleTime", options.getSettleTime());
        atLeast(0, "dailyBudget", options.getDailyBudget());
        if (options.getPageSize() < 1 || options.getPageSize() > DataWorksClient.LARGEST_PAGE) {
            throw Failure.invalid("pageSize is " + options.getPageSize() + ".", "Set it from 1 to 100.");
        }
        Window.parse(options.getWindow(), options.getWindowTimeZone());
    }

    /** The pause before the next read. It is as long as the quiet so far, and so doubles while nothing changes. */
    long pauseAfter(long quiet) {
        return Math.max(pollInterval, Math.min(maxPollInterval, quiet));
    }
}
